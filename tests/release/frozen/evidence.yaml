# Made-up figures: tables, screens, joins, functions, and an estimate from market data.
format: 1
title: Evidence
as_of: 2019-04-30
method: {levering: hamada, capm: brennan_lally}
evidence:
  betas:
    source: Table 1
    rows: |
      company, equity_beta, gearing, rating, error
      Alder,   0.90,        30%,     A-,     0.05
      Birch,   1.10,        45%,     Baa2,   0.10
      Cedar,   1.40,        60%,     BB+,    0.20
      Dogwood, 0.50,        ,        A,      0.05
      Elm,     0.80,        20%,     AA,     0.08
    exclude: {Dogwood: Unlike the rest.}
  sizes:
    file: sizes.csv
    units: {share: percent}
    exact: [share]
  peers:
    from: betas
    join: sizes
    where: rating >= "BBB-" and share > 10%
    columns:
      adjusted: = vasicek(equity_beta, error, 1, 0.3)
      asset_beta: = unlever_hamada(adjusted, gearing, tax_rate)
  yields:
    estimate: average
    file: yields.csv
    unit: percent
    window: 3m
    frequency: monthly
parameters:
  risk_free_rate: = yields.mean["Northland"]
  investor_tax_rate: 28%
  equity_risk_premium: = geometric_mean(6%, 8%) + normal_quantile(67%) * 1%
  asset_beta: {value: 0.69, basis: "= weighted_mean(peers.asset_beta, peers.share)"}
  gearing: = percentile(betas.gearing, 40%)
  debt_premium: = point_in_range(138%, 1%, 1.5%)
  tax_rate: 28%
published:
  median(betas.equity_beta): 1.004
  stdev(betas.gearing): 17.5%
