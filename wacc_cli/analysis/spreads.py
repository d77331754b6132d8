"""How far an input may move, as far as the file says."""

from __future__ import annotations

from typing import Literal, NamedTuple

from wacc_cli.analysis.inputs import Input
from wacc_cli.analysis.study import Study
from wacc_cli.model.definition import Entry
from wacc_cli.model.nodes import Node
from wacc_cli.model.values import Scalar

Origin = Literal["distribution", "range", "cases", "grid", "relative"]


class Spread(NamedTuple):
    """`low` is never above `high`, even where the low case has the greater value."""

    origin: Origin
    low: Scalar
    high: Scalar


def stated_entries(study: Study, item: Input, key: Literal["range", "distribution"]) -> list[Entry]:
    """The point's entry if it has the key; else those of the cases or cells that have it."""
    point = item.node(study.decision.graph)
    if isinstance(point, Node) and point.entry and getattr(point.entry, key):
        return [point.entry]
    return [node.entry for node in item.nodes if node.entry and getattr(node.entry, key)]


def spread_of(study: Study, item: Input) -> Spread | None:
    """The input's range, else its low and high, else its extremes over a grid."""
    graph = study.decision.graph
    cells = graph.model.axes.cells
    nodes = [item.node(graph, c) for c in cells or ("low", "high")]
    columns = [node for node in nodes if isinstance(node, Node)]
    entries = stated_entries(study, item, "range")
    if ends := [end.value for entry in entries for end in entry.range or ()]:
        point = item.node(graph)
        if not (isinstance(point, Node) and point.entry is entries[0]):
            # Ranges around some cases widen the span of them all.
            ends += [study.unrounded(n) for n in columns if not (n.entry and n.entry.range)]
        return Spread("range", min(ends), max(ends))
    values = [study.unrounded(node) for node in columns]
    if len(set(values)) > 1:
        return Spread("grid" if cells else "cases", min(values), max(values))
    return None
