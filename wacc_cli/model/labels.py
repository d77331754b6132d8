"""The sectors, approaches and cases that a figure's value may vary by."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

ALL = "all"
ADOPTED = "adopted"
INHERITED = "inherited"  # marks a figure as it was before an overlay
CASES = ("low", "point", "high")

# Bits of a mask that says what a figure varies by.
BY_SECTOR, BY_APPROACH, BY_CASE = 1, 2, 4
BY_ALL = BY_SECTOR | BY_APPROACH | BY_CASE


class Context(NamedTuple):
    """One sector, approach and case. A grid cell's case is its labels, joined by ", "."""

    sector: str
    approach: str = ADOPTED
    case: str = "point"

    @lru_cache(maxsize=50_000)  # noqa: B019 (a context is three short strings)
    def keeping(self, mask: int) -> Context:
        """The context with a blank for each axis outside `mask`."""
        return Context(
            self.sector if mask & BY_SECTOR else "",
            self.approach if mask & BY_APPROACH else "",
            self.case if mask & BY_CASE else "",
        )


def address(name: str, labels: Iterable[str]) -> str:
    """A figure as a formula names it: `asset_beta[mobile, ec]`."""
    inside = ", ".join(label for label in labels if label and label != ALL)
    return f"{name}[{inside}]" if inside else name


class Axes:
    """A decision's labels. `approaches` ends with `adopted`."""

    def __init__(
        self,
        sectors: Sequence[str] = (),
        approaches: Sequence[str] = (),
        scenarios: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        self.sectors = tuple(sectors) or (ALL,)
        self.approaches = (*(label for label in approaches if label != ADOPTED), ADOPTED)
        self.scenarios = {axis: tuple(labels) for axis, labels in (scenarios or {}).items()}
        self.labels = {"sector": self.sectors, "approach": self.approaches, "case": CASES}
        self.labels |= self.scenarios
        self.axis_of = {label: axis for axis, labels in self.labels.items() for label in labels}
        combinations = product(*self.scenarios.values()) if self.scenarios else ()
        self.cells = tuple(", ".join(labels) for labels in combinations)

    def contexts(self, cases: Sequence[str] | None = None) -> list[Context]:
        """Every sector and approach with `cases`: by default those that the file gives values."""
        chosen = (self.cells or CASES) if cases is None else cases
        return [Context(*labels) for labels in product(self.sectors, self.approaches, chosen)]

    def labels_at(self, context: Context) -> dict[str, str]:
        """The label on each axis. A grid cell has scenario labels in place of a case."""
        labels = {"sector": context.sector, "approach": context.approach}
        if context.case in CASES:
            return labels | {"case": context.case}
        return labels | dict(zip(self.scenarios, context.case.split(", "), strict=True))

    def moved(self, context: Context, labels: Iterable[str]) -> tuple[Context, int] | None:
        """Where `name[labels]` points from `context`, and the mask of the axes it fixes.

        None if that is part of a grid, and not one cell.
        """
        named = {self.axis_of[label]: label for label in labels}
        at = self.labels_at(context) | named
        fixed = BY_SECTOR * ("sector" in named) | BY_APPROACH * ("approach" in named)
        case = context.case
        if "case" in named:
            case, fixed = named["case"], fixed | BY_CASE
        elif self.scenarios.keys() & named.keys():
            if not self.scenarios.keys() <= at.keys():
                return None
            case = ", ".join(at[axis] for axis in self.scenarios)
            fixed |= BY_CASE * (self.scenarios.keys() <= named.keys())
        return Context(at["sector"], at["approach"], case), fixed
