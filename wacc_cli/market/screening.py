"""Dated warnings about suspect data. Nothing here changes or drops a value.

Each function takes dates by series, with NaN for what is missing, already cut to the window.
"""

from __future__ import annotations

from collections.abc import Callable
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wacc_cli.findings import Finding, Place, listing, warning
from wacc_cli.market.series import MarketData
from wacc_cli.market.windows import WEEKDAYS, Window, cut, periods, usual_step

Mask = NDArray[np.bool_]

# A three-for-two split leaves two thirds of the price, give or take the day's own move.
JUMP = 1.43
# Over weeks or months a price can fall that far with no split.
SLOW_JUMP = 1.9
UNIT_JUMP = 30
STALE_RUN = 5
STALE_SHARE = 0.2
GAP_DAYS = 10
SERIES_NAMED = 10
DATES_NAMED = 4


def screen_prices(
    data: MarketData, end: date | None = None, window: Window | None = None
) -> list[Finding]:
    """Every warning about the prices in a window but `unadjusted_close`, which suits no index."""
    prices = cut(data.values, end, window)
    return [
        *not_positive(prices, data.place),
        *jumps(prices, data.place),
        *stale(prices, data.place, data.companion("volume")),
        *gaps(prices, data.place),
        *unfilled(data.values, end, window, data.place),
    ]


def screen_yields(
    data: MarketData, end: date | None = None, window: Window | None = None
) -> list[Finding]:
    """The warnings that suit yields and spreads, which may be negative, small or constant."""
    yields = cut(data.values, end, window)
    return [
        *unit_changes(yields, data.place),
        *gaps(yields, data.place),
        *unfilled(data.values, end, window, data.place),
    ]


def unadjusted_close(data: MarketData) -> list[Finding]:
    if not data.unadjusted:
        return []
    remedy = (
        f"the file also has {data.roles['adjusted']}"
        if "adjusted" in data.roles
        else "use an adjusted close or a total return series if there is one"
    )
    message = f"{data.roles['close']} may not be adjusted for dividends and splits; {remedy}"
    return [warning("unadjusted-close", message, data.place)]


def not_positive(prices: pd.DataFrame, place: Place) -> list[Finding]:
    return _report(
        "not-positive",
        prices.to_numpy() <= 0,
        prices,
        place,
        "has a price of zero or less on {}; empty the cell if it means no price",
    )


def jumps(prices: pd.DataFrame, place: Place) -> list[Finding]:
    values = prices.to_numpy()
    values = np.where(values > 0, values, np.nan)
    with np.errstate(over="ignore"):
        ratio = values / _before(values)
    limit = JUMP if usual_step(prices.index) < 5 else SLOW_JUMP
    return _report(
        "jump",
        (ratio > limit) | (ratio < 1 / limit),
        prices,
        place,
        "jumps on {}; check for a split or a change of unit",
        lambda row, column: f"{_day(prices, row)} (to {ratio[row, column]:.3g} times the price)",
    )


def unit_changes(yields: pd.DataFrame, place: Place) -> list[Finding]:
    """Steps by a large factor that are also far larger than the series' usual step."""
    values = yields.to_numpy()
    before = _before(values)
    larger, smaller = np.maximum(abs(values), abs(before)), np.minimum(abs(values), abs(before))
    suspect = larger > UNIT_JUMP * smaller
    for column in np.flatnonzero(suspect.any(axis=0)):
        steps = abs(values[:, column] - before[:, column])
        moves = steps[(steps > 0) & ~suspect[:, column]]
        # Each side of a change of unit has its own usual step; the smaller side shows it.
        usual = np.quantile(moves, 0.5) if len(moves) else 0
        steady = smaller[:, column] > 0 if not len(moves) else True
        suspect[:, column] &= (steps > 15 * usual) & steady
    return _report(
        "jump",
        suspect,
        yields,
        place,
        "jumps on {}; check for a change of unit, or a number that stands for no value",
        lambda row, column: (
            f"{_day(yields, row)} (from {before[row, column]:g} to {values[row, column]:g})"
        ),
    )


def stale(prices: pd.DataFrame, place: Place, volume: pd.DataFrame | None = None) -> list[Finding]:
    """Prices that repeat with no trade, for a week on end, or on many of the days."""
    values = prices.to_numpy()
    same = values == _before(values)
    suspect = same & (same.sum(axis=0) > np.maximum(STALE_SHARE * prices.count().to_numpy(), 2))
    for column in np.flatnonzero(same.sum(axis=0) >= STALE_RUN - 1):
        rows = np.flatnonzero(~np.isnan(values[:, column]))
        run = np.cumsum(~same[rows, column])
        suspect[rows, column] |= same[rows, column] & (np.bincount(run)[run] >= STALE_RUN)
    if volume is not None:
        suspect |= same & (volume.reindex_like(prices).to_numpy() == 0)
    return _report(
        "stale-price",
        suspect,
        prices,
        place,
        "repeats its previous price on {}; a price carried over a day with no trade lowers a beta",
    )


def gaps(values: pd.DataFrame, place: Place) -> list[Finding]:
    """Stretches between two observations that are well beyond the series' usual spacing."""
    days = periods(values.index, "daily").astype(float)
    dated = np.where(values.notna().to_numpy().T, days, np.nan).T
    steps = dated - _before(dated)
    suspect = steps > GAP_DAYS
    for column in np.flatnonzero(suspect.any(axis=0)):
        suspect[:, column] &= steps[:, column] > _allowance(np.nanmedian(steps[:, column]))
    return _report_gaps(suspect, values, place)


def _report_gaps(resumes: Mask, values: pd.DataFrame, place: Place) -> list[Finding]:
    def span(row: int, column: int) -> str:
        before = np.flatnonzero(values.iloc[:row, column].notna())[-1]
        return f"between {_day(values, int(before))} and {_day(values, row)}"

    return _report("gap", resumes, values, place, "has no data {}; nothing is filled in", span)


def unfilled(
    values: pd.DataFrame, end: date | None, window: Window | None, place: Place
) -> list[Finding]:
    """Series that start or resume after the window starts, or stop before it ends.

    `values` are uncut.
    """
    known = cut(values, end)
    if known.empty or not (end or window):
        return []
    last_day = pd.Timestamp(end or known.index[-1])
    opening = window.start(last_day) if window else None
    present = known.notna().to_numpy()
    firsts = known.index[present.argmax(axis=0)]
    lasts = known.index[len(known) - 1 - present[::-1].argmax(axis=0)]
    late = (firsts - (opening or firsts)).days.to_numpy()
    short = np.maximum(late, (last_day - lasts).days.to_numpy())
    span = f"the {window.words} to {last_day.date()}" if window else f"the time to {end}"
    found = [
        warning(
            "unfilled-window",
            f"{known.columns[int(column)]} does not fill {span}: its data runs from "
            f"{firsts[column].date()} to {lasts[column].date()}",
            place,
        )
        for column in np.flatnonzero(present.any(axis=0) & (short > 5))
        if _lacks_a_period(
            usual_step(known.index[present[:, column]]),
            late[column],
            (last_day - lasts[column]).days,
        )
    ]
    return _capped(found, len(found), place) + _opening_gaps(known, opening, place)


def _opening_gaps(known: pd.DataFrame, opening: pd.Timestamp | None, place: Place) -> list[Finding]:
    """Gaps that the window starts in, which its own observations do not show."""
    split = int(known.index.searchsorted(opening, side="right")) if opening else 0
    if not 0 < split < len(known):
        return []
    days, present = periods(known.index, "daily"), known.notna().to_numpy()
    resumes = split + present[split:].argmax(axis=0)
    late = (known.index[resumes] - opening).days.to_numpy()
    suspect = np.zeros(present.shape, dtype=bool)
    for column in np.flatnonzero((late > GAP_DAYS) & present[:split].any(axis=0)):
        rows = np.flatnonzero(present[:, column])
        usual = np.median(np.diff(days[rows])) if rows[-1] >= split else np.inf
        suspect[resumes[column], column] = late[column] > _allowance(float(usual))
    return _report_gaps(suspect, known, place) if suspect.any() else []


def dated_early(values: pd.DataFrame, end: date | None, place: Place) -> list[Finding]:
    """Figures that are all dated at a month's or a week's start mostly describe what follows."""
    dates = pd.DatetimeIndex(cut(values, end).index)
    if end is None or len(dates) < 3:
        return []
    if dates.is_month_start.all():
        day, remedy = "the first of a month", "a month's last day"
        close = dates[-1] + pd.offsets.MonthEnd(0)
    elif set(dates.day_name()) in ({"Sunday"}, {"Monday"}) and usual_step(dates) == 7:
        day, remedy = f"a {dates[-1].day_name()}", "a Friday"
        close = dates[-1] + pd.offsets.Week(weekday=WEEKDAYS.index("friday"))
    else:
        return []
    message = (
        f"every date is {day}, so the value of {dates[-1].date()} may not have been known on "
        f"{end}; end the window on {remedy}"
    )
    return [warning("dated-early", message, place)] if close > pd.Timestamp(end) else []


def _lacks_a_period(step: float, late: int, early: int) -> bool:
    """Whether an observation was due in the days before the first, or after the last."""
    if step < 5:
        return max(late, early) > 5
    return late > step + 3 or early > step + 3 or (early >= step and early >= 7)


def _allowance(step: float) -> float:
    return max(GAP_DAYS, 1.75 * step)


def _before(values: NDArray[np.float64]) -> NDArray[np.float64]:
    """For each observation, the one before it in its column; NaN elsewhere."""
    present = ~np.isnan(values.T)
    counts = present.sum(axis=1)
    earlier = np.roll(values.T[present], 1)
    earlier[(np.cumsum(counts) - counts)[counts > 0]] = np.nan
    before = np.full(present.shape, np.nan)
    before[present] = earlier
    return before.T


def _day(values: pd.DataFrame, row: int) -> str:
    return str(values.index[row].date())


def _report(
    rule: str,
    suspect: Mask,
    values: pd.DataFrame,
    place: Place,
    sentence: str,
    describe: Callable[[int, int], str] | None = None,
) -> list[Finding]:
    columns = np.flatnonzero(suspect.any(axis=0))
    found = []
    for column in columns[:SERIES_NAMED]:
        rows = np.flatnonzero(suspect[:, column])
        named = [describe(r, column) if describe else _day(values, r) for r in rows[:DATES_NAMED]]
        more = [f"{len(rows) - DATES_NAMED} more"] if len(rows) > DATES_NAMED else []
        message = f"{values.columns[column]} {sentence.format(listing([*named, *more]))}"
        found.append(warning(rule, message, place))
    return _capped(found, len(columns), place)


def _capped(found: list[Finding], series: int, place: Place) -> list[Finding]:
    if series <= SERIES_NAMED:
        return found
    message = f"the same holds for {series - SERIES_NAMED} more series; --column shows each"
    return [*found[:SERIES_NAMED], warning(found[0].rule, message, place)]
