# Made-up figures: real terms, a country premium, and imputation credits.
format: 1
title: Regimes
method: {levering: miller, terms: real, country_premium: risk_free_rate, imputation: officer}
parameters:
  inflation: 2%
  real_risk_free_rate: 1%
  real_total_market_return: 6.5%
  country_risk_premium: 1%
  gamma: 0.4
  equity_beta: 0.8
  gearing: 55%
  debt_premium: 1%
  tax_rate: 30%
