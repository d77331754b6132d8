"""A loaded decision, and the questions that can be put to it."""

from __future__ import annotations

import os
from collections.abc import Iterable
from datetime import date

from wacc_cli.api.result import Result
from wacc_cli.decision.loaded import LoadedDecision, Request
from wacc_cli.decision.loading import load_decision
from wacc_cli.findings import Finding
from wacc_cli.model.labels import ADOPTED, Context

# Each method imports what it needs, so that a command loads only its own analysis.


class Decision:
    """A checked decision. It never changes: `with_changes` gives a new one."""

    def __init__(self, loaded: LoadedDecision) -> None:
        self.loaded = loaded

    def __repr__(self) -> str:
        return f"<Decision {self.title!r}>"

    @property
    def title(self) -> str:
        return self.loaded.about.title

    @property
    def sectors(self) -> tuple[str, ...]:
        return self.loaded.sectors()

    @property
    def headline(self) -> str:
        """The name of the figure that the decision sets."""
        return self.loaded.figure()

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return self.loaded.warnings

    def with_changes(self, *changes: str) -> Decision:
        """The decision with changes as `--set` takes them: `with_changes("gearing=45%")`."""
        request = self.loaded.request
        return Decision(load_decision(request._replace(changes=(*request.changes, *changes))))

    def value(
        self,
        figure: str | None = None,
        *,
        sector: str | None = None,
        approach: str = ADOPTED,
        case: str = "point",
    ) -> float:
        """One figure, by default the headline. A rate is a fraction."""
        loaded = self.loaded
        context = Context(
            loaded.sector(sector), loaded.label("approach", approach), loaded.case(case)
        )
        return float(loaded.graph.exact(loaded.node(loaded.figure(figure), context)))

    def compute(
        self, *, sector: str | None = None, approach: str | None = None, decimals: int = 2
    ) -> Result:
        """Every figure. The table shows `approach`, or all of them for `"all"`."""
        from wacc_cli.analysis.computation import compute
        from wacc_cli.output.views.computation import computation_document

        loaded = self.loaded
        only = loaded.label("approach", approach) if approach not in (None, "all") else None
        shown = loaded.model.axes.approaches if approach == "all" else [only or ADOPTED]
        return Result(computation_document(compute(loaded, sector, only), shown, decimals))

    def check(
        self, *, sector: str | None = None, strict: bool = False, verbose: bool = False
    ) -> Result:
        """The verdict on each published figure and basis. `to_dict()["ok"]` is the outcome."""
        from wacc_cli.analysis.check.files import check_decision
        from wacc_cli.output.views.check import check_document

        return Result(check_document([check_decision(self.loaded, sector, strict)], verbose))

    def explain(
        self,
        figure: str | None = None,
        *,
        sector: str | None = None,
        approach: str | None = None,
        case: str | None = None,
        depth: int | None = None,
    ) -> Result:
        """How a figure or a formula arises, down to the inputs or for `depth` levels."""
        from wacc_cli.analysis.explanation import explain
        from wacc_cli.output.views.explanation import explanation_document

        return Result(
            explanation_document(explain(self.loaded, figure, sector, approach, case, depth))
        )


def load(
    source: str | os.PathLike[str],
    changes: Iterable[str] | None = None,
    *,
    as_of: str | date | None = None,
    from_evidence: bool = False,
) -> Decision:
    """A decision from a path or a bundled name. Raises `WaccError` with all of its problems."""
    return Decision(load_decision(request_for(source, changes, as_of, from_evidence)))


def request_for(
    source: str | os.PathLike[str],
    changes: Iterable[str] | None = None,
    as_of: str | date | None = None,
    from_evidence: bool = False,
) -> Request:
    listed = (changes,) if isinstance(changes, str) else tuple(changes or ())
    day = as_of.strftime("%Y-%m-%d") if isinstance(as_of, date) else as_of
    return Request(os.fspath(source), listed, day, from_evidence)


def bundled_decisions() -> Result:
    """The decisions that `load` knows by name."""
    from wacc_cli.decision.bundled import bundled
    from wacc_cli.output.views.catalogue import catalogue_document

    loaded = {name: load(path).loaded for name, path in bundled().items()}
    return Result(catalogue_document(loaded))
