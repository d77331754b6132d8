"""The options of `estimate premium`, which say which of its two methods is meant."""

from __future__ import annotations

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, TypeAdapter, model_validator

from wacc_cli.market.options import (
    AnyCase,
    Day,
    Length,
    MarketOptions,
    Names,
    OneOrMore,
    Rate,
    Source,
    UnitChoice,
    flag,
)
from wacc_cli.reading.numbers import looks_like_number

MOST_YEARS = 100
_RATE: TypeAdapter[float] = TypeAdapter(Rate)
_HISTORICAL = (
    *("equity", "bond", "inflation", "column", "window", "start"),
    *("levels", "excess", "exclude_years", "weights"),
)
_FORWARD = (
    *("dividend_yield", "growth", "initial_growth"),
    *("initial_years", "fade_years", "risk_free_rate"),
)
_EXCLUSION = re.compile(r"(?:(.+?) ?[ =:] ?)?([0-9]{4})(?: ?[-–] ?([0-9]{4}))?")


def _rate_or_column(value: object) -> float | str:
    return (
        value
        if isinstance(value, str) and not looks_like_number(value)
        else _RATE.validate_python(value)
    )


def _growth(rate: float) -> float:
    if rate <= -1:
        raise ValueError("growth must be above -100%")
    return rate


def _exclusion(value: object) -> tuple[str, int, int]:
    match = _EXCLUSION.fullmatch(str(value).strip()[:300])
    if not match or match[2] > (match[3] or match[2]):
        raise ValueError("write the years as 1923, 1922-1923 or Germany=1922-1923")
    return match[1] or "", int(match[2]), int(match[3] or match[2])


RateOrColumn = Annotated[float | str, PlainValidator(_rate_or_column)]
Growth = Annotated[Rate, AfterValidator(_growth)]
Years = Annotated[int, Field(ge=1, le=MOST_YEARS)]
Exclusion = Annotated[tuple[str, int, int], PlainValidator(_exclusion)]


class PremiumOptions(MarketOptions):
    file: Source = None
    unit: UnitChoice | None = None

    equity: Names = ()
    bond: Names = ()
    inflation: Names = ()
    column: Names = ()
    window: Length | None = None
    start: Day | None = None
    levels: bool = False
    excess: Annotated[Literal["difference", "ratio"], AnyCase] | None = None
    exclude_years: Annotated[tuple[Exclusion, ...], OneOrMore] = ()
    weights: Source = None

    dividend_yield: RateOrColumn | None = None
    growth: Growth | None = None
    initial_growth: Annotated[tuple[Growth, ...], OneOrMore, Field(max_length=MOST_YEARS)] = ()
    initial_years: Years | None = None
    fade_years: Years | None = None
    risk_free_rate: RateOrColumn | None = None

    def _given(self, keys: tuple[str, ...]) -> list[str]:
        return [str(flag(key)) for key in keys if self.has(key)]

    @property
    def looks_forward(self) -> bool:
        return bool(self._given(_FORWARD))

    @model_validator(mode="after")
    def _one_method(self) -> Self:
        past, forward = self._given(_HISTORICAL), self._given(_FORWARD)
        if past and forward:
            raise ValueError(
                f"{past[0]} is for past returns and {forward[0]} for the dividend growth model; "
                "estimate one at a time"
            )
        if problem := self._forward_problem() if forward else self._historical_problem():
            raise ValueError(problem)
        return self

    def _historical_problem(self) -> str | None:
        if self.file is None or not self.equity:
            return (
                "give a file of returns and its --equity column, or --dividend-yield and --growth"
            )
        if self.levels and self.unit:
            return "index levels have no unit; leave out --unit or --levels"
        if not self.levels and not self.unit:
            return "the unit of returns is never guessed; set --unit to percent or fraction"
        if self.window and self.start:
            return "--window and --start both say where to begin; leave one out"
        if self.excess and not self.bond:
            return "--excess needs --bond"
        for key in ("bond", "inflation"):
            if len(getattr(self, key)) not in (0, 1, len(self.equity)):
                return f"give one --{key} for all, or one for each --equity"
        return None

    def _forward_problem(self) -> str | None:
        if self.dividend_yield is None or self.growth is None:
            return "the dividend growth model needs both --dividend-yield and --growth"
        if not self.initial_growth and (self.initial_years or self.fade_years):
            return "--initial-years and --fade-years need --initial-growth"
        if len(self.initial_growth) > 1 and self.initial_years:
            return "give one --initial-growth with --initial-years, or one for each year"
        if len(self.initial_growth) == 1 and not (self.initial_years or self.fade_years):
            return "say how long --initial-growth lasts, with --initial-years or --fade-years"
        columns = [v for v in (self.dividend_yield, self.risk_free_rate) if isinstance(v, str)]
        if columns and self.file is None:
            return f"{columns[0][:40]!r} is no rate; write one such as 3.5%, or give its file"
        if columns and not self.unit:
            return "the unit of a column is never guessed; set --unit to percent, fraction or bp"
        if not columns and (self.file is not None or self.unit):
            return "no rate here is a column, so leave out the file and --unit"
        if not columns and (idle := self._given(tuple(MarketOptions.model_fields))):
            return f"no rate here is read from a file, so leave out {idle[0]}"
        return None
