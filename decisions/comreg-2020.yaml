format: 1
title: Irish mobile, fixed-line and broadcasting networks
regulator: ComReg
country: IE
date: 2020-05
status: advice
source: >-
  Europe Economics for ComReg, The Cost of Capital for the Irish Communications Sector,
  final report, May 2020
sectors: [mobile, fixed, broadcasting]
approaches: [comreg_2014, ec]
method:
  levering: miller

parameters:
  inflation:
    comreg_2014: {value: {low: 1.1%, point: 1.5%, high: 1.8%}, source: §3.3}
    ec: {value: 1.7%, source: §3.2.2}
    adopted: none
  real_risk_free_rate:
    comreg_2014: {value: {low: 1.6%, point: 1.75%, high: 2.1%}, source: §4.3.1.1}
    otherwise: standard
  risk_free_rate:
    ec: {value: 0.824%, source: §4.4.1}
    otherwise: standard
  real_total_market_return:
    comreg_2014: {value: 6.65%, source: §4.3.2.1}
    ec: {value: {low: 6.0%, high: 6.7%}, source: §4.4.2.1}
    adopted: none
  equity_risk_premium:
    value: = real_total_market_return - real_risk_free_rate
    source: §4.3.2.1 and §4.4.2.1
  gearing:
    value: {mobile: 40%, fixed: 40%, broadcasting: 25%}
    source: §4.3.4.1
  tax_rate: {value: 12.5%, source: §3.5}
  asset_beta:
    comreg_2014:
      source: §4.3.3.3
      value:
        mobile: {low: 0.47, high: 0.49}
        fixed: {low: 0.40, high: 0.45}
        broadcasting: {low: 0.38, point: 0.45, high: 0.49}
    ec:
      source: §4.4.3.1
      value: {mobile: 0.50, fixed: 0.48, broadcasting: none}
    adopted: none
  cost_of_equity:
    adopted:
      source: §4.5
      value:
        mobile, fixed:
          low: = cost_of_equity[ec, point]
          high: = cost_of_equity[comreg_2014, point]
        broadcasting: = cost_of_equity[comreg_2014]
    otherwise: standard
  cost_of_debt:
    adopted: {value: {low: 0.70%, point: 2.60%, high: 3.90%}, source: Tables 6.1 to 6.3}
    otherwise: none

published:
  wacc_pre_tax:
    source: Tables 6.1 to 6.3
    value:
      mobile: {low: 4.97%, point: 5.85%, high: 6.49%}
      fixed: {low: 4.80%, point: 5.61%, high: 6.19%}
      broadcasting: {low: 4.70%, point: 5.98%, high: 6.90%}
