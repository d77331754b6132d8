"""What is known of the companies besides their prices: gearing, tax, size and weights."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from wacc_cli.findings import Finding, Place, listing, refusal, warning
from wacc_cli.market import screening
from wacc_cli.market.beta.options import BetaOptions
from wacc_cli.market.beta.peers import Peers, name_key
from wacc_cli.market.beta.regression import Floats
from wacc_cli.market.files import DataFiles
from wacc_cli.market.options import flag
from wacc_cli.market.series import DataFile
from wacc_cli.market.statistics import window_words
from wacc_cli.market.windows import Window, cut
from wacc_cli.model.evaluation import apply

_BELOW_WHOLE = float(np.nextafter(1, 0))
_ABOVE_ZERO = float(np.nextafter(0, 1))


def gearing_of(net_debt: Any, market_value: Any) -> Any:
    """Net debt over enterprise value. Net cash gives a negative gearing, which is kept."""
    return net_debt / (net_debt + market_value)


class Companies:
    """Reads each input when it is first needed, and gathers the files and warnings."""

    def __init__(self, options: BetaOptions, files: DataFiles, end: date) -> None:
        self.options, self.files, self.end = options, files, end
        given = options.peers is not None
        self.peers = Peers(options.peers, files, options.decimal) if given else None
        self.read: list[DataFile] = [self.peers.file] if self.peers else []
        self.warnings: list[Finding] = []

    def has_column(self, column: str) -> bool:
        return self.peers is not None and column in self.peers.columns

    def series(self, option: str, names: Sequence[str], window: Window | None) -> pd.DataFrame:
        """The dated values of an option's file up to the end, in a column for each company."""
        data = self.files.read(getattr(self.options, option), self.options.reading, name=option)
        keys = {name_key(key): key for key in data.names}
        if absent := [name for name in names if name_key(name) not in keys]:
            message = (
                f"there is no column named {listing(absent, 'or', 5)}; head each column with the "
                "name of its share"
            )
            raise refusal("column", message, data.place)
        values = cut(data.values[[keys[name_key(name)] for name in names]], self.end)
        values = values.set_axis(list(names), axis=1)
        inside = cut(values, self.end, window)
        self.read.append(data.file)
        self.warnings += [
            *data.warnings,
            *screening.unit_changes(inside, data.place),
            *screening.gaps(inside, data.place),
            *screening.unfilled(values, self.end, window, data.place),
        ]
        return values

    def market_values(self, names: Sequence[str], window: Window | None) -> pd.DataFrame:
        values = self.series("market_value", names, window)
        if problems := screening.not_positive(cut(values, self.end, window), Place("")):
            message = problems[0].message.replace("price", "market value")
            raise refusal("not-positive", message, flag("market_value"))
        return values

    def sizes(self, names: Sequence[str]) -> Floats:
        """The table's market values."""
        assert self.peers
        return self.peers.numbers("market_value", names, _ABOVE_ZERO)

    def gearing(
        self, names: Sequence[str], window: Window | None, ends: pd.DatetimeIndex | None = None
    ) -> Floats | None:
        """For each company; with `ends`, dated series give a row for each window."""
        options = self.options
        if options.net_debt is not None:
            return self._plausible(self._dated_gearing(names, window, ends), names, "net_debt")
        if options.gearing is not None:
            self._given_once("gearing")
            return np.full(len(names), options.gearing)
        if self.peers and self.has_column("net_debt") and not self.has_column("gearing"):
            debt, value = self.peers.numbers("net_debt", names), self.sizes(names)
            _check_enterprise_value(debt + value, names, "peers")
            return self._plausible(gearing_of(debt, value), names, "peers")
        if self.peers and (options.levering or self.has_column("gearing")):
            return self.peers.rates("gearing", names, -np.inf, _BELOW_WHOLE)
        return None

    def tax_rates(self, names: Sequence[str]) -> Floats | None:
        if self.options.levering != "hamada":
            return None
        if self.options.tax_rate is not None:
            self._given_once("tax_rate")
            return np.full(len(names), self.options.tax_rate)
        if not self.peers or not self.has_column("tax_rate"):
            message = "hamada needs tax; give --tax-rate, or --peers with a column tax_rate"
            raise refusal("option", message, flag("levering"))
        return self.peers.rates("tax_rate", names, 0, _BELOW_WHOLE)

    def weights(
        self, names: Sequence[str], window: Window | None, ends: pd.DatetimeIndex | None = None
    ) -> Floats | None:
        if self.options.weight == "market_value" and self.options.market_value is not None:
            values = self.market_values(names, self._reach(window, ends))
            return self._means(values, "market_value", window, ends)
        if self.options.weight and self.peers:
            return self.peers.weights(self.options.weight, names)
        return None

    def unlever(self, beta: Floats, gearing: Floats | None, tax_rate: Floats | None) -> Floats:
        tax = [] if tax_rate is None else [tax_rate]
        name = f"unlever_{self.options.levering}"
        return np.asarray(apply(name, beta, gearing, *tax, self.options.debt_beta), dtype=float)

    def _given_once(self, column: str) -> None:
        if self.has_column(column):
            message = f"--peers has a column {column} too; leave one of them out"
            raise refusal("option", message, flag(column))

    def _plausible(self, gearing: Floats, names: Sequence[str], option: str) -> Floats:
        """Amounts in thousands against amounts in millions give a gearing near 0% or 100%."""
        size = np.atleast_2d(abs(gearing))
        odd = ((size > 0.95) | ((size > 0) & (size < 0.002))).any(axis=0)
        if odd.any():
            message = (
                f"the gearing of {listing(np.array(names)[odd], most=5)} is beyond 95% or within "
                "0.2% of zero; check that net debt and market value are in one unit"
            )
            if (gearing >= 1).any():
                raise refusal("implausible", message, flag(option))
            self.warnings.append(warning("implausible", message, flag(option)))
        return gearing

    def _reach(self, window: Window | None, ends: pd.DatetimeIndex | None) -> Window | None:
        """The time that all the windows cover together."""
        if ends is None or not window:
            return window
        return Window((self.end - window.start(ends[0]).date()).days, "d")

    def _dated_gearing(
        self, names: Sequence[str], window: Window | None, ends: pd.DatetimeIndex | None
    ) -> Floats:
        reach = self._reach(window, ends)
        debt, value = self.series("net_debt", names, reach), self.market_values(names, reach)
        if self.options.gearing_from == "ratios":
            debt, value = (cut(v, self.end, reach) for v in debt.align(value, "inner", axis=0))
            _check_enterprise_value((debt + value).to_numpy(), names, "net_debt")
            return self._means(gearing_of(debt, value), "gearing_from", window, ends)
        mean_debt = self._means(debt, "net_debt", window, ends)
        mean_value = self._means(value, "market_value", window, ends)
        _check_enterprise_value(mean_debt + mean_value, names, "net_debt")
        return np.asarray(gearing_of(mean_debt, mean_value))

    def _means(
        self,
        values: pd.DataFrame,
        option: str,
        window: Window | None,
        ends: pd.DatetimeIndex | None,
    ) -> Floats:
        if ends is not None and window:
            stops = values.index.searchsorted(ends, "right")
            starts = values.index.searchsorted(window.starts(ends), "right")
            spans, which = np.unique(np.stack([starts, stops]), axis=1, return_inverse=True)
            means = np.array([values.iloc[start:stop].mean() for start, stop in spans.T])
            return np.asarray(means[which.ravel()])
        average = cut(values, self.end, window).mean()
        if absent := list(average.index[average.isna()]):
            what = "date with both amounts" if option == "gearing_from" else "value"
            message = (
                f"{listing(absent, most=5)}: no {what} in {window_words(window, self.end)}; "
                "add the data, or choose the shares with --column"
            )
            raise refusal("no-data", message, flag(option))
        return average.to_numpy()


def _check_enterprise_value(values: Floats, names: Sequence[str], option: str) -> None:
    if len(wrong := np.flatnonzero(np.atleast_2d(values <= 0).any(axis=0))):
        message = (
            f"the net cash of {names[wrong[0]]} is as large as its market value, which leaves no "
            "gearing; check that both are in one unit"
        )
        raise refusal("implausible", message, flag(option))
