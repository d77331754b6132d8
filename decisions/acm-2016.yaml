format: 1
title: WACCs for fixed and mobile termination rates
regulator: ACM
country: NL
date: 2016-07
status: advice
source: NERA Economic Consulting, Estimating the WACCs for FTR-MTR, a report for ACM

sectors: [fixed, hfc, mobile]

method:
  levering: hamada
  headline: real_wacc_pre_tax

parameters:
  tax_rate: {value: 25%, source: §6.2}
  risk_free_rate: {value: 1.15%, source: §2.1}
  equity_risk_premium: {value: 4.88%, source: §2.2}
  asset_beta:
    fixed: {value: 0.57, source: §3.2.1, basis: = mean(fixed_peers.asset_beta)}
    hfc: {value: 0.55, source: §3.2.2, basis: = mean(hfc_peers.asset_beta)}
    mobile: {value: 0.63, source: §3.2.3, basis: = mean(mobile_peers.asset_beta)}
  gearing:
    fixed: {value: 27%, source: §4, basis: = mean(fixed_peers.gearing)}
    hfc: {value: 25%, source: §4, basis: "= mean(gearing[fixed], gearing[mobile])"}
    mobile: {value: 23%, source: §4, basis: = mean(mobile_peers.gearing)}
  debt_premium: {value: 1.61%, source: Table 5.1}
  issuance_cost: {value: 0.15%, source: Table 5.1}
  inflation: {value: 1.125%, source: §6.1}

evidence:
  fixed_peers:
    source: Tables 3.2 and 4.1
    rows: |
      company, asset_beta, gearing
      BT,      0.77,
      TDC,     0.39,       42%
      Iliad,   0.74,       11%
    exclude:
      BT: Its IT services arm raises the group's beta.
  hfc_peers:
    source: Tables 3.6 and 4.1
    rows: |
      company,           asset_beta, gearing
      Liberty Global,    0.59,       56%
      Telenet,           0.45,       43%
      Kabel Deutschland, 0.22,
      Nos,               0.62,       31%
    exclude:
      Kabel Deutschland: Its price reflects Vodafone's takeover, announced in June 2013.
  mobile_peers:
    source: Tables 3.8 and 4.1
    rows: |
      company,                asset_beta, gearing
      Telenor,                0.54,       22%
      Vodafone,               0.75,       34%
      Tele2,                  0.63,       19%
      Telefonica Deutschland, 0.63,       16%
      Freenet,                0.78,       15%
      Orange Belgium,         0.40,       35%

published:
  total_market_return: {value: 6.03%, source: Table 7.1}
  equity_beta: {value: {fixed: 0.73, hfc: 0.69, mobile: 0.77}, source: Table 7.1}
  cost_of_equity: {value: {fixed: 4.70%, hfc: 4.51%, mobile: 4.91%}, source: Table 7.1}
  cost_of_debt: {value: 2.91%, source: Tables 5.1 and 7.1}
  wacc_post_tax: {value: {fixed: 4.02%, hfc: 3.92%, mobile: 4.29%}, source: Table 7.1}
  wacc_pre_tax: {value: {fixed: 5.36%, hfc: 5.23%, mobile: 5.71%}, source: Table 7.1}
  real_wacc_pre_tax: {value: {fixed: 4.19%, hfc: 4.06%, mobile: 4.54%}, source: Table 7.1}
