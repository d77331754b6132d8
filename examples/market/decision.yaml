# From raw files to a WACC. Every company, country and number here is made up:
# make_data.py writes the synthetic files.
format: 1
title: A decision estimated from synthetic market data
status: draft
as_of: 2019-11-29

method:
  levering: miller

evidence:
  yields:
    estimate: average
    file: synthetic-yields.csv
    unit: percent
    window: 5y
    frequency: weekly

  peers:
    estimate: beta
    prices: synthetic-prices.csv
    market: Index
    window: 5y
    frequency: weekly
    levering: miller
    debt_beta: 0.1
    net_debt: synthetic-net-debt.csv
    market_value: synthetic-market-value.csv
    exclude:
      Rowan: It is thinly traded, which biases its beta down.

  spreads:
    estimate: spread
    file: synthetic-bond-yields.csv
    bonds: synthetic-bonds.csv
    government: synthetic-yields.csv
    unit: percent
    window: 5y
    min_rating: BBB-
    min_maturity: 7y
    max_maturity: 13y

  returns:
    estimate: premium
    file: synthetic-annual-returns.csv
    equity: Equities
    bond: Bonds
    unit: percent

  consumer_prices:
    estimate: average
    file: synthetic-consumer-prices.csv
    price_index: true
    window: 5y

parameters:
  inflation: = consumer_prices.mean["Northland"]
  risk_free_rate: = yields.mean["Northland"]
  equity_risk_premium: = returns.arithmetic["Equities"]
  asset_beta: = mean(peers.asset_beta)
  debt_beta: 0.1
  gearing: = mean(peers.gearing)
  debt_premium: = spreads.mean["all"]
  tax_rate: 25%
