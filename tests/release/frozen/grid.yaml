# Made-up figures: a grid, declared rounding, and a real headline.
format: 1
title: Grid
scenarios:
  leverage: [light, heavy]
  estimate: [lower, upper]
method: {levering: hamada, round: {equity_beta: 0.01}, headline: real_wacc_pre_tax}
parameters:
  inflation: 2%
  risk_free_rate: {lower: 3.3%, upper: 4.3%}
  total_market_return: 10%
  debt_to_equity: {light: 0.5, heavy: 100%}
  asset_beta: {lower: 0.4, upper: 0.6}
  debt_premium: {light: 1.25%, heavy: 2.25%}
  issuance_cost: 15bp
  tax_rate: 35%
published:
  equity_beta: {light: {lower: 0.53}}
