"""What a benchmark is made of: one observation for each decision and sector, or survey row."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from wacc_cli.findings import Finding
from wacc_cli.model.labels import ALL
from wacc_cli.model.values import Scalar, round_to
from wacc_cli.reading.dates import readings

_FINEST = Fraction(1, 10**24)


class Observation(NamedTuple):
    """`figures` holds standard figures only, and `traits` the text that it can be grouped by."""

    decision: str
    sector: str
    file: str
    figures: Mapping[str, Fraction]
    traits: Mapping[str, str]

    @property
    def name(self) -> str:
        return self.decision if self.sector == ALL else f"{self.decision} {self.sector}"


class LeftOut(NamedTuple):
    """A file, a row, or with `figure` just one figure of an observation."""

    name: str
    reason: str
    figure: str | None = None


class Origin(NamedTuple):
    """A decision file as it was saved. `lineage` has its SHA-256, then those of its bases."""

    file: str
    fingerprint: str
    lineage: tuple[str, ...]
    regulator: str
    date: str
    redated: bool  # by `--as-of`


class Sample(NamedTuple):
    observations: tuple[Observation, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[Finding, ...] = ()
    inputs: tuple[Path, ...] = ()
    digests: tuple[str, ...] = ()
    origins: tuple[Origin, ...] = ()


def joined(samples: list[Sample]) -> Sample:
    fields = zip(*samples, strict=True)
    return Sample(*(tuple(item for part in field for item in part) for field in fields))


def year_of(date: str) -> str | None:
    """The year of a date, which is known even where its day and month could be swapped."""
    days = [day for day in readings(date) or () if day]
    return str(days[0].year) if days else None


def observed(value: Scalar) -> Fraction:
    """A value to 24 decimals, since exact sums of thousands of quotients grow without bound."""
    if isinstance(value, Fraction) and _FINEST.denominator % value.denominator == 0:
        return value
    return round_to(value, _FINEST)
