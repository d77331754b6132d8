# The rule that §6.1 of the report proposes for each year's update, applied to the report's own
# data. To bring it up to date, extend this file with new figures for the `ec` approach:
# inflation, risk_free_rate, real_total_market_return, asset_beta and debt_premium.
#
# Mobile comes to the adopted 5.85%. Fixed comes to 5.62% against 5.61%, because the percentile and
# the debt wedge are rounded.
format: 1
title: Irish networks, by the annual update rule
extends: comreg-2020.yaml
date: 2020-05
status: advice
note: >-
  On the report's own data this rule gives broadcasting 5.38%, not the adopted 5.98%. Its 138th
  percentile was read off a cost of equity of 4.68% to 5.80%, but the method gives 4.94% to 5.36%.

parameters:
  asset_beta:
    ec:
      broadcasting:
        value: = asset_beta[comreg_2014, point]
        source: §6.1 and footnote 58
        note: From two years of daily returns, since the EC's method gives no beta for this sector.

  equity_percentile:
    label: Percentile of the EC range
    source: §6.1
    value:
      adopted:
        mobile: 80%
        fixed: 64%
        broadcasting:
          value: 138%
          note: >-
            The report read this off a range of 4.68% to 5.80%, but its method gives 4.94% to
            5.36%. So on unchanged data the rule gives a WACC of 5.38%, not the adopted 5.98%.
      otherwise: none

  cost_of_equity:
    adopted:
      value: >-
        = point_in_range(equity_percentile, cost_of_equity[ec, low], cost_of_equity[ec, high])
      source: §6.1

  debt_wedge:
    label: Irish fixed-line premium
    value: {adopted: 116bp, otherwise: none}
    source: §6.1
    note: The adopted 2.6% less the EC approach's 1.44%. It applies to all three sectors.

  cost_of_debt:
    adopted: {value: "= cost_of_debt[ec, point] + debt_wedge", source: §6.1}

# §6.1 chose the percentiles and the wedge so that the rule would return the adopted figures.
published:
  cost_of_equity:
    source: §4.5 and §6.1
    value:
      mobile: 7.01%
      fixed: 6.67%
      broadcasting:
        value: 6.22%
        erratum: >-
          §6.1 puts 6.22% at the 138th percentile of 4.68% to 5.80%, but the method it describes
          gives a range of 4.94% to 5.36%, whose 138th percentile is 5.52%. So on unchanged data
          the rule gives broadcasting a WACC of 5.38%, not the adopted 5.98%.
  cost_of_debt: {value: 2.6%, source: §6.1}
  cost_of_debt[ec]: {value: 1.44%, source: §6.1}
