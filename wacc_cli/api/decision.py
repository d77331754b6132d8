"""A loaded decision, and the questions that can be put to it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from datetime import date

from wacc_cli.api import challenge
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

    def with_changes(self, *changes: str | Iterable[str]) -> Decision:
        """The decision with changes as `--set` takes them: `with_changes("gearing=45%")`."""
        request = self.loaded.request
        added = [text for change in changes for text in challenge.listed(change)]
        return Decision(load_decision(request._replace(changes=(*request.changes, *added))))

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
        """How a figure or formula arises, down to the inputs; or an evidence table, whole."""
        from wacc_cli.analysis.explanation import explain
        from wacc_cli.output.views.explanation import explanation_document

        loaded = self.loaded
        if figure in loaded.model.evidence and figure not in loaded.model.figure_names:
            from wacc_cli.output.views.evidence import evidence_document

            chosen = loaded.label("approach", approach or ADOPTED), loaded.case(case or "point")
            contexts = [Context(label, *chosen) for label in loaded.sectors(sector)]
            return Result(evidence_document(loaded, str(figure), contexts))
        return Result(
            explanation_document(explain(self.loaded, figure, sector, approach, case, depth))
        )

    def sensitivity(
        self,
        figure: str | None = None,
        *,
        sector: str | None = None,
        vary: str | Iterable[str] | None = None,
        leave_one_out: bool = False,
        table: str | None = None,
        asset_base: str | float | None = None,
        advance: Callable[[int, int], None] | None = None,
    ) -> Result:
        """What moves a figure: each input's slope and swing, and each method choice.

        `vary` tabulates one input or two, each as `"gearing=30%:60%:5%"`. `leave_one_out` drops
        and restores each row of the evidence, or of `table`. `asset_base`, such as `"2.5bn"`,
        adds each effect's worth a year. `advance(done, total)` hears of the progress.
        """
        return challenge.sensitivity(
            self.loaded,
            figure,
            sector=sector,
            vary=vary,
            leave_one_out=leave_one_out,
            table=table,
            asset_base=asset_base,
            advance=advance,
        )

    def solve(
        self,
        name: str,
        target: str,
        *,
        figure: str | None = None,
        sector: str | None = None,
        advance: Callable[[int, int], None] | None = None,
    ) -> Result:
        """The value of the input `name` that gives `target`: `solve("asset_beta", "7%")`.

        A sector with no solution gets a warning. Raises `WaccError` if no sector has one.
        """
        return challenge.solve(
            self.loaded, name, target, figure=figure, sector=sector, advance=advance
        )

    def simulate(
        self,
        figure: str | None = None,
        *,
        sector: str | None = None,
        draws: int = challenge.DRAWS,
        seed: int = challenge.SEED,
        correlate: str | Iterable[str] | None = None,
        advance: Callable[[int, int], None] | None = None,
    ) -> Result:
        """A figure's distribution when its inputs are drawn. The same `seed` gives the same draws.

        `correlate` states correlations, each as `"gearing,debt_premium=0.9"`.
        `advance(done, total)` hears of the progress.
        """
        return challenge.simulate(
            self.loaded,
            figure,
            sector=sector,
            draws=draws,
            seed=seed,
            correlate=correlate,
            advance=advance,
        )

    def diff(
        self,
        new: Decision | str | os.PathLike[str] | None = None,
        *,
        figure: str | None = None,
        sector: str | None = None,
        old_sector: str | None = None,
        new_sector: str | None = None,
        approach: str | None = None,
        old_approach: str | None = None,
        new_approach: str | None = None,
        asset_base: str | float | None = None,
    ) -> Result:
        """The bridge from this decision to `new`, or between two of its sectors or approaches."""
        from wacc_cli.api.comparison import diff_of

        sectors = (sector, old_sector, new_sector)
        approaches = (approach, old_approach, new_approach)
        other = self if new is None else new if isinstance(new, Decision) else load(new)
        return diff_of(self.loaded, other.loaded, figure, sectors, approaches, asset_base)

    def history(
        self,
        start: str | date,
        end: str | date,
        every: str = "year",
        *,
        smooth: str | None = None,
        figure: str | None = None,
        sector: str | None = None,
        approach: str | None = None,
    ) -> Result:
        """The figure at each cut-off from `start` to `end`. `smooth` is a weight, as in `"30%"`."""
        from wacc_cli.api.comparison import history_of

        chosen = {"smooth": smooth, "figure": figure, "sector": sector, "approach": approach}
        return history_of(self.loaded.request, start, end, every, advance=None, **chosen)

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        sector: str | None = None,
        advance: Callable[[int, int], None] | None = None,
    ) -> tuple[Finding, ...]:
        """Write a live workbook (.xlsx) or a report (.html, .docx), and return its warnings."""
        from wacc_cli.api.export import export

        return export(self.loaded, path, sector, advance)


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
    day = as_of.strftime("%Y-%m-%d") if isinstance(as_of, date) else as_of
    return Request(os.fspath(source), tuple(challenge.listed(changes)), day, from_evidence)


def bundled_decisions() -> Result:
    """The decisions that `load` knows by name."""
    from wacc_cli.decision.bundled import bundled
    from wacc_cli.output.views.catalogue import catalogue_document

    loaded = {name: load(path).loaded for name, path in bundled().items()}
    return Result(catalogue_document(loaded))
