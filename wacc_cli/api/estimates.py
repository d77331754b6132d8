"""Averages, debt premia and equity risk premia from market data.

The keywords are the options of `wacc estimate`: `window="5y"`, `min_rating="BBB-"`. A pandas
object with the dates in its index may stand for any file of dated series.
"""

from __future__ import annotations

from typing import Any

from wacc_cli.api.result import Result


def estimate_average(file: Any, **options: Any) -> Result:
    """`wacc estimate average`: each series' spot value and averages, in the file's own unit."""
    from wacc_cli.market import average
    from wacc_cli.market.files import DataFiles
    from wacc_cli.market.options import checked
    from wacc_cli.output.views.average import average_document

    chosen = checked(average.AverageOptions, {"file": file, **options})
    return Result(average_document(average.estimate_average(chosen, DataFiles())))


def estimate_spread(file: Any, **options: Any) -> Result:
    """`wacc estimate spread`. `bonds` may be a DataFrame indexed by the bonds' names."""
    from wacc_cli.market import spread
    from wacc_cli.market.files import DataFiles
    from wacc_cli.market.options import checked
    from wacc_cli.output.views.spread import spread_document

    chosen = checked(spread.SpreadOptions, {"file": file, **options})
    return Result(spread_document(spread.estimate_spread(chosen, DataFiles())))


def estimate_premium(file: Any = None, **options: Any) -> Result:
    """`wacc estimate premium`. A rate is text such as "3.5%", or a float as a fraction."""
    from wacc_cli.market import premium
    from wacc_cli.market.files import DataFiles
    from wacc_cli.market.options import checked
    from wacc_cli.output.views.premium import premium_document

    chosen = checked(premium.PremiumOptions, {"file": file, **options})
    return Result(premium_document(premium.estimate_premium(chosen, DataFiles())))
