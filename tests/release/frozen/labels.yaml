# Made-up figures: sectors, approaches, cases, the long form, and published figures.
format: 1
title: Labels
regulator: A regulator
country: NO
date: 2020-05
status: advice
source: A report
note: A note.
sectors: [fixed, mobile]
approaches: [old, new]
method: {levering: miller, round: {cost_of_debt: 0.01%}}
parameters:
  inflation: 1,5 %
  risk_free_rate: {new: −0.25%, otherwise: standard}
  real_risk_free_rate:
    old: {low: 1.6%, point: 1.75%, high: 2.1%}
    otherwise: standard
  real_total_market_return: {adopted: none, otherwise: ~6.65%}
  equity_risk_premium: = real_total_market_return - real_risk_free_rate
  asset_beta:
    fixed: {low: 0.4, high: 0.5}
    mobile: {value: 0.6, range: [0.5, 0.7], source: Table 1, note: A judgement.}
  debt_beta: 0.1
  gearing: {value: 40%, distribution: "triangular(30%, 40%, 55%)"}
  tax_rate: 12.5%
  cost_of_debt: {adopted: = premium + 1.234%, otherwise: standard}
  premium: 116bp
  cost_of_equity:
    adopted:
      mobile, fixed:
        low: = cost_of_equity[new, point]
        high: = cost_of_equity[old, point]
    otherwise: standard
  uplifted:
    label: Uplifted WACC
    unit: rate
    value: {fixed: = wacc_pre_tax * 1.1, mobile: none}
published:
  cost_of_debt: 2.39%
  real_total_market_return: {old: 6.653%}
  tax_rate: {value: 15%, erratum: A slip.}
