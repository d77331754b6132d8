"""A decision as observations: one for each sector, at the adopted point."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from wacc_cli.analysis.benchmark.observations import Observation, Sample, observed, year_of
from wacc_cli.decision.loaded import Request
from wacc_cli.decision.loading import load_decision
from wacc_cli.model import standard
from wacc_cli.model.graph import Graph
from wacc_cli.model.labels import Context
from wacc_cli.model.nodes import Node


def decision(source: str, name: str, changes: Sequence[str] = ()) -> Sample:
    loaded = load_decision(Request(source))
    about = loaded.about  # A change is an overlay, which would not inherit the date and status.
    if changes:
        loaded = load_decision(Request(source, tuple(changes)))
    method = loaded.model.method
    traits = {
        "regulator": about.regulator,
        "country": about.country,
        "year": year_of(about.date),
        "status": about.status,
        "levering": method.levering,
        "terms": method.terms,
        "headline": method.headline,
    }
    given = {key: text for key, text in traits.items() if text}
    observations = tuple(
        Observation(
            name,
            sector,
            str(loaded.path),
            _figures(loaded.graph, Context(sector)),
            {**given, "sector": sector},
        )
        for sector in loaded.sectors()
    )
    paths = tuple(file.path for file in loaded.files)
    notes = tuple(_notes(loaded.graph, name, observations))
    return Sample(observations, (), notes, loaded.warnings, paths, (loaded.fingerprint,))


def _notes(graph: Graph, name: str, observations: Sequence[Observation]) -> Iterator[str]:
    """Why a decision's row has gaps, or does not add up."""
    axes = graph.model.axes
    if any(
        _figures(graph, Context(one.sector, approach)).keys() - one.figures.keys()
        for one in observations
        for approach in axes.approaches[:-1]
    ):
        yield f"{name} has some figures only within its approaches; those are not counted."
    if axes.cells:
        yield f"{name} enters with the means over its grid."


def _figures(graph: Graph, context: Context) -> dict[str, Fraction]:
    nodes = {name: graph.figure(name, context) for name in standard.figures(graph.model.method)}
    return {
        name: observed(graph.exact(node))
        for name, node in nodes.items()
        if isinstance(node, Node) and node.kind != "default"
    }
