# The European Commission's 2019 Notice, estimated from data files.
#
# It follows the account of the Notice in Europe Economics for ComReg, The Cost of Capital for the
# Irish Communications Sector (May 2020), whose sections are cited below: five years of weekly
# data, ten-year bonds, and unadjusted betas levered by Miller's formula with a debt beta.
#
# Fill in each blank; `wacc check` on this file lists those that are left. Then run `wacc compute`.
# A rate needs its unit (2.5% or 250bp). Paths start from this file's folder.
format: 1
title:
status: draft
as_of:  # the last day of data to use, as YEAR-MONTH-DAY; --as-of overrides it

method:
  levering: miller  # §4.4.3

parameters:
  risk_free_rate: = mean(government_yields.mean)
  equity_risk_premium:  # the long-run arithmetic mean for Europe (§4.4.2)
  debt_beta:            # 0.1, or else 0 (§4.4.3)
  asset_beta: = mean(peers.asset_beta)
  gearing: = mean(peers.gearing)  # or type a notional gearing
  debt_premium: = bond_spreads.mean["all"]
  tax_rate:             # the domestic corporate rate (§3.4.3)
  inflation:            # the ECB's forecast for five years ahead (§3.1.3)

evidence:
  # §4.4.1
  government_yields:
    estimate: average
    file:    # yields of ten-year government bonds, by date
    column:  # the domestic bond's column
    unit:    # of the yields: percent, fraction or bp
    window: 5y
    frequency: weekly

  # §4.4.3. A peer has liquid shares, its own network, its main operations in the EU, an
  # investment-grade rating, and no large recent merger.
  peers:
    estimate: beta
    prices:        # a file of share prices, by date, with a column for each peer
    market:        # a broad European index: a column of that file, or another file
    net_debt:      # a file of book net debt with leases, by date, with a column for each peer
    market_value:  # a file of the market value of equity, in the same layout and unit
    # column: [Alder, Birch]  # the peers, if the price file has other shares too
    gearing_from: ratios
    window: 5y
    frequency: weekly
    columns:
      asset_beta: = unlever_miller(beta, gearing, debt_beta)
    # exclude:
    #   COMPANY: REASON

  # §5.4.2, which takes 7 to 13 years as close enough to the Notice's ten.
  bond_spreads:
    estimate: spread
    file:        # yields of the peers' bonds, by date, with a column for each bond
    bonds:       # a list of them, with the columns bond, rating, maturity and benchmark
    government:  # ten-year government yields, with the columns that benchmark names
    unit:        # of both files of yields: percent, fraction or bp
    min_rating: BBB-
    min_maturity: 7y
    max_maturity: 13y
    window: 5y
    frequency: weekly
