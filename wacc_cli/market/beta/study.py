"""What every kind of beta estimate starts from, and says about its data and method."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import isnan

import numpy as np
import pandas as pd

from wacc_cli.findings import Finding, listing, warning
from wacc_cli.market import screening
from wacc_cli.market.beta.companies import Companies
from wacc_cli.market.beta.options import BetaOptions, Variant
from wacc_cli.market.beta.panel import Pair, Panel, by_file
from wacc_cli.market.beta.regression import Floats
from wacc_cli.market.beta.returns import Sampler
from wacc_cli.market.estimate import Estimate, Value
from wacc_cli.market.series import MarketData
from wacc_cli.market.statistics import window_words
from wacc_cli.market.windows import Frequency, Window, cut, usual_step
from wacc_cli.reading.tables import is_summary

Advance = Callable[[int, int], None] | None
_BATCH = 32
_INDEX = re.compile(r"(?<![a-z])(?:index|indices|market)(?![a-z])", re.IGNORECASE)
Row = dict[str, Value]
# The longest that a day, week or month between two prices can be, with weekends and holidays.
PERIOD_DAYS: dict[Frequency, int] = {"daily": 7, "weekly": 11, "monthly": 35}


def cell(value: float | Floats) -> float | None:
    return None if isnan(value) else float(value)


def add_columns(rows: Sequence[Row], **columns: Floats | None) -> None:
    for name, values in columns.items():
        for row, value in zip(rows, values.tolist(), strict=True) if values is not None else ():
            row[name] = cell(value)


def column_of(rows: Sequence[Mapping[str, Value]], name: str) -> Floats:
    return np.array([row.get(name) for row in rows], dtype=float)


def provenance(pair: Pair) -> Row:
    share, index = pair.share.source, pair.market.source
    return {"column": share.column, "index": index.name, "index_column": index.column}


def _screen_prices(data: MarketData) -> list[Finding]:
    """Finds the suspect part of a wide file in batches, which fit the processor's cache."""
    if len(data.names) > _BATCH and not data.fields:
        batches = (
            data.values.iloc[:, at : at + _BATCH] for at in range(0, len(data.names), _BATCH)
        )
        suspect = [part for part in batches if screening.screen_prices(replace(data, values=part))]
        if not suspect:
            return []
        data = replace(data, values=pd.concat(suspect, axis=1))
    return screening.screen_prices(data)


@dataclass(frozen=True, eq=False)
class Study:
    options: BetaOptions
    panel: Panel
    companies: Companies
    advance: Advance = None

    def finish(
        self, estimate: Estimate, variants: Sequence[Variant], window: Window | None
    ) -> Estimate:
        """Adds the files, settings and warnings. `window` covers all the prices that were used."""
        files = [series.data.file for series in self.panel.sources] + self.companies.read
        found = [*self._screen(window, variants), *self.companies.warnings, *estimate.warnings]
        return replace(
            estimate,
            method=" ".join([estimate.method, *self._sentences()]),
            files=list(dict.fromkeys(files)),
            warnings=list(dict.fromkeys(found)),
            settings={**self._settings(variants), **estimate.settings},
        )

    def returns_words(self, frequencies: Iterable[Frequency]) -> str:
        named = list(dict.fromkeys(frequencies))
        weekday = (self.options.weekday or "friday").capitalize()
        weeks = f" (weeks end on {weekday})" if "weekly" in named else ""
        return f"{listing(named)} {self.options.returns} returns{weeks}"

    def regression_words(self, variant: Variant) -> str:
        span = window_words(variant.window, self.panel.end)
        return f"OLS on {self.returns_words([variant.frequency])} in {span}."

    def adjustment_words(self, variant: Variant) -> str:
        toward = "the peers' mean" if self.options.toward == "peers" else "1"
        spread = self.options.prior_standard_error
        prior = "the spread of the group's betas" if spread is None else f"{spread:g}"
        return {
            "none": "No adjustment.",
            "blume": f"Adjusted by Blume, a third of the way toward {toward}.",
            "vasicek": f"Adjusted by Vasicek toward {toward}, weighing each error against {prior}.",
            "dimson": "Adjusted by Dimson, with one lead and one lag.",
        }[variant.adjustment]

    def _sentences(self) -> Iterator[str]:
        options, pairs = self.options, self.panel.pairs
        if options.errors == "newey-west":
            yield "Standard errors are Newey-West's."
        if options.levering:
            name = options.levering.capitalize()
            yield f"Unlevered by {name} with a debt beta of {options.debt_beta:g}."
        if options.net_debt is not None:
            yield {
                "amounts": "Gearing is from the means of net debt and market value in the window.",
                "ratios": "Gearing is the window's mean of net debt over enterprise value.",
            }[options.gearing_from]
        indices = {
            f"{s.name} ({s.column})" if s.column != s.key else s.name: None
            for s in (pair.market.source for pair in pairs)
        }
        yield f"Index: {listing(indices)}."
        columns: dict[str, dict[str, None]] = {}
        for share in (pair.share.source for pair in pairs):
            heading = "each share's own column" if share.column == share.key else share.column
            columns.setdefault(heading, {})[share.name] = None
        named = [f"{heading} for {listing(names, most=4)}" for heading, names in columns.items()]
        yield f"Prices: {'; '.join(named if len(columns) > 1 else columns)}."
        converted = {
            f"{s.source.name} {'times' if s.conversion.multiplies else 'divided by'} "
            f"{s.conversion.rate.name}": None
            for pair in pairs
            for s in pair
            if s.conversion
        }
        if converted:
            yield f"Converted: {listing(converted)}."

    def _settings(self, variants: Sequence[Variant]) -> Row:
        options = self.options
        windows, frequencies, adjustments = (
            ",".join(dict.fromkeys(str(choice) for choice in axis if choice))
            for axis in zip(*variants, strict=True)
        )
        return {
            "window": windows or None,
            "end": self.panel.end,
            "frequency": frequencies,
            "weekday": (options.weekday or "friday") if "weekly" in frequencies else None,
            "returns": options.returns,
            "errors": options.errors,
            "adjust": adjustments,
            "toward": options.toward if "blume" in adjustments or "vas" in adjustments else None,
            "levering": options.levering,
            "debt_beta": options.debt_beta if options.levering else None,
        }

    def _screen(self, window: Window | None, variants: Sequence[Variant]) -> Iterator[Finding]:
        panel, end = self.panel, self.panel.end
        shortest = min(PERIOD_DAYS[variant.frequency] for variant in variants)
        # The window's first return starts from a price that is dated before the window.
        first = self._first_price(window, variants)
        steps = {}
        for data in by_file(panel.sources):
            prices = cut(data.values, end).loc[first:]
            steps[data.file.name] = step = usual_step(prices.index)
            yield from data.warnings
            yield from _screen_prices(replace(data, values=prices))
            yield from screening.unfilled(data.values, end, window, data.place)
            yield from screening.dated_early(data.values, self.options.end, data.place)
            if step >= shortest:
                message = (
                    f"the dates are about {step:.0f} days apart, so the returns are not "
                    f"{variants[0].frequency}; set --frequency to match"
                )
                yield warning("frequency", message, data.place)
        for data in by_file(pair.share.source for pair in panel.pairs):
            yield from screening.unadjusted_close(data)
        yield from self._unlikely_shares()
        if max(steps.values()) > 3 * min(steps.values()):
            coarse, fine = (choose(steps, key=steps.__getitem__) for choose in (max, min))
            message = (
                f"{coarse} has fewer dates than {fine}; check that it dates each price by the "
                "day of its close, and not by the start of its week or month"
            )
            yield warning("frequency", message)

    def _unlikely_shares(self) -> Iterator[Finding]:
        """A wide file often holds more indices than the one in use, or its own average."""
        names = dict.fromkeys(self.panel.names)
        odd = [name for name in names if _INDEX.search(name) or is_summary(name)]
        if odd and len(odd) < len(names) and not self.options.column:
            message = (
                f"every series counts as a share, even {listing(odd, most=5)}; to leave one out, "
                "name the others with --column"
            )
            yield warning("summary-row", message)

    def _first_price(self, window: Window | None, variants: Sequence[Variant]) -> pd.Timestamp:
        first = len(self.panel.dates) - 1
        for frequency in {variant.frequency for variant in variants}:
            sampler = Sampler(self.panel, self.options, Variant(window, frequency, "none"))
            bases = (sampler.rows(pair)[:1] for pair in self.panel.pairs)
            first = int(np.concatenate([[first], *bases]).min())
        return self.panel.dates[first]
