"""The options of `estimate spread`."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from wacc_cli.market.options import (
    Length,
    Lengths,
    Names,
    OneOrMore,
    SampledOptions,
    Several,
    Source,
    UnitChoice,
    flag,
)
from wacc_cli.model.ratings import rating_rank

_FOR_BONDS = ("min_rating", "max_rating", "currency", "min_maturity", "max_maturity", "by")


def _rating(text: str) -> str:
    if rating_rank(text) is None:
        raise ValueError(f"{text[:40]!r} is not a rating; write one such as BBB- or Baa3")
    return text


def _pairs(value: object) -> object:
    """A mapping from currencies, written as the command line writes it."""
    return [f"{key}={name}" for key, name in value.items()] if isinstance(value, dict) else value


Rating = Annotated[str, AfterValidator(_rating)]


class SpreadOptions(SampledOptions):
    file: Source
    column: Names = ()
    bonds: Source = None
    government: Source = None
    benchmark: Annotated[tuple[str, ...], OneOrMore, BeforeValidator(_pairs)] = ()
    window: Lengths = ()
    unit: UnitChoice | None = None
    min_rating: Rating | None = None
    max_rating: Rating | None = None
    currency: Annotated[tuple[str, ...], Several] = ()
    min_maturity: Length | None = None
    max_maturity: Length | None = None
    by: str | None = None

    @model_validator(mode="after")
    def _screens_fit(self) -> Self:
        if self.bonds is None and (used := [key for key in _FOR_BONDS if getattr(self, key)]):
            raise ValueError(f"{flag(used[0])} needs a list of bonds; give --bonds")
        ranks = [rating_rank(text or "") for text in (self.min_rating, self.max_rating)]
        if ranks[0] is not None and ranks[1] is not None and ranks[0] > ranks[1]:
            raise ValueError("--min-rating is better than --max-rating; swap them")
        return self

    @property
    def needed_columns(self) -> list[str]:
        """Those of the list of bonds that the screens read."""
        screens = {
            "rating": self.min_rating or self.max_rating,
            "currency": self.currency,
            "maturity": self.min_maturity or self.max_maturity,
        }
        return [column for column, screen in screens.items() if screen]
