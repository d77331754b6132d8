format: 1
title: Cost of capital for fixed and mobile networks
regulator: ILR
country: LU
date: 2016-03
status: final
source: >-
  Institut Luxembourgeois de Régulation, Regulatory Cost of Capital for the fixed and the mobile
  network activities, explanatory note, with an annex by Frontier Economics

sectors: [fixed, mobile]

method:
  levering: hamada  # §5.3.3 calls it Modigliani-Miller; the annex gives Hamada's formula.
  round: {equity_beta: 0.01}  # Table 4-1 follows from 0.94. Unrounded, the WACC is 6.87%.

parameters:
  risk_free_rate:
    value: 2.24%
    source: §5.3.1
    note: A long average of Luxembourg government bond yields. The window is not stated.
  equity_risk_premium:
    value: 4.50%
    source: Table 4-1, §5.3.2
    note: The arithmetic mean since 1900, from Dimson, Marsh and Staunton (2015).
  asset_beta:
    value: 0.64
    source: §5.3.3
    range: [0.58, 0.71]
  debt_premium:
    value: 1.2%
    source: §5.4.1
    range: [1.2%, 2.2%]
  gearing:
    value: 40%
    source: §5.2
    range: [30%, 40%]
  inflation:
    value: 1.8%
    source: §5.6
  tax_rate:
    value: 29.22%
    source: §5.5
  nga_premium:
    label: NGA risk premium
    value: {fixed: 2.5%, mobile: none}
    source: §5.7.2
  real_wacc_nga:
    label: Real pre-tax WACC for NGA
    value: {fixed: = real_wacc_pre_tax + nga_premium, mobile: none}
    source: §4

published:
  equity_beta: {value: 0.94, source: Table 4-1}
  cost_of_equity: {value: 6.47%, source: Table 4-1}
  cost_of_debt: {value: 3.44%, source: Table 4-1}
  wacc_post_tax: {value: 4.86%, source: Table 4-1}
  wacc_pre_tax: {value: 6.86%, source: Table 4-1}
  real_wacc_pre_tax: {value: 4.97%, source: Table 4-1}
  real_wacc_nga: {value: {fixed: 7.47%}, source: Table 4-1}
