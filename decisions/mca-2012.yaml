format: 1
title: Proposed cost of capital for the fixed and mobile markets
regulator: MCA
country: MT
date: 2012-09-12
status: proposed
source: >-
  Malta Communications Authority, Consultation and Proposed Decision on Estimating the Cost of
  Capital, MCA/C/12-1306

sectors: [fixed, mobile]
scenarios:
  gearing_level: [low_gearing, medium_gearing, high_gearing]
  estimate: [low_estimate, high_estimate]

method:
  levering: hamada
  round: {equity_beta: 0.01}

parameters:
  risk_free_rate:
    value: {low_estimate: 3.3%, high_estimate: 4.3%}
    source: §4.1.3
  equity_risk_premium:
    value: {low_estimate: 6.01%, high_estimate: 6.10%}
    source: §4.2.3
  asset_beta:
    value:
      fixed: {low_estimate: 0.4, high_estimate: 0.6}
      mobile: {low_estimate: 0.5, high_estimate: 0.7}
    source: §4.3.3, proposed decision 5
  debt_premium:
    value: {low_gearing: 1.25%, medium_gearing: 1.75%, high_gearing: 2.25%}
    source: §5.1.2.4, Tables 8 and 9
  gearing:
    value:
      fixed: {low_gearing: 40%, medium_gearing: 45%, high_gearing: 50%}
      mobile: {low_gearing: 25%, medium_gearing: 30%, high_gearing: 35%}
    source: §5.2.5, Tables 8 and 9
  tax_rate:
    value: 35%
    source: §2.1.4

published:
  wacc_pre_tax:
    value:
      fixed: {low: 8.03%, point: 9.65%, high: 11.23%}
      mobile: {low: 9.18%, point: 10.80%, high: 12.39%}
    source: Table 7, Appendix I
