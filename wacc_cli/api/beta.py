"""Betas from prices, and pure-play betas from a table."""

from __future__ import annotations

from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any

from wacc_cli.api.result import Result


class _Betas(Result):
    def save(self, path: str | PathLike[str]) -> None:
        from wacc_cli.market.beta.rolling import PathRows

        rows = self.document.records
        if isinstance(rows, PathRows) and Path(path).suffix.lower() == ".xlsx":
            rows.check_fits("a workbook")
        super().save(path)


def estimate_beta(
    prices: Any, market: Any, *, advance: Callable[[int, int], None] | None = None, **options: Any
) -> Result:
    """`wacc estimate beta`, whose options are the keywords: `window="3y"`, `tax_rate="25%"`.

    A pandas object with the dates in its index may stand for any file of dated series, and a
    DataFrame indexed by company, with rates as fractions, for `peers`. `prices` may be a list,
    and `market` a mapping from shares to their indices.
    """
    from wacc_cli.market.beta import estimator
    from wacc_cli.market.beta.options import BetaOptions
    from wacc_cli.market.files import DataFiles
    from wacc_cli.market.options import checked
    from wacc_cli.output.views.beta import beta_document

    chosen = checked(BetaOptions, {"prices": prices, "market": market, **options})
    return _Betas(beta_document(estimator.estimate_beta(chosen, DataFiles(), advance)))


def estimate_pure_play(file: Any, **options: Any) -> Result:
    """`wacc estimate pure-play`, on a file or on a DataFrame indexed by company."""
    from wacc_cli.market.beta import pure_play
    from wacc_cli.market.files import DataFiles
    from wacc_cli.market.options import checked
    from wacc_cli.output.views.beta import beta_document

    chosen = checked(pure_play.PurePlayOptions, {"file": file, **options})
    return Result(beta_document(pure_play.estimate_pure_play(chosen, DataFiles())))
