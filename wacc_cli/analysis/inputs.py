"""A figure's inputs: what the file gives as numbers, and how fast the figure moves with each."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from wacc_cli.model.definition import Former
from wacc_cli.model.evaluation import Evaluator
from wacc_cli.model.graph import Graph
from wacc_cli.model.labels import ADOPTED, CASES, INHERITED, Context, address
from wacc_cli.model.nodes import Absent, Node, beneath, uses
from wacc_cli.model.slopes import slopes
from wacc_cli.model.values import Scalar, Unit


class Input(NamedTuple):
    """One figure in one sector and approach, which moves equally in every case or grid cell.

    `labels` tell it from the adopted figure of the sector in question. `nodes` are what to
    shift. `at` is where `value`, its unrounded point, is read. An inherited input is the other side
    of an inverse pair, which an overlay has removed and its `base` still rests on.
    """

    figure: str
    labels: tuple[str, ...]
    nodes: tuple[Node, ...]
    at: Context
    value: Scalar
    unit: Unit | None

    def node(self, graph: Graph, case: str = "point") -> Node | Absent:
        with graph.sharing.behind(self.nodes[0].former):
            return graph.figure(self.figure, self.at._replace(case=case))

    @property
    def name(self) -> str:
        return address(self.figure, self.labels)


def is_input(node: Node) -> bool:
    """A typed number, or a formula over nothing but evidence and its own inherited number."""
    if node.kind != "formula":
        return node.kind == "value"
    used = uses(node.term)
    return bool(used) and all(x.kind in ("datum", "computed") or _amends(node, x) for x in used)


def _amends(node: Node, used: Node) -> bool:
    is_number = used.kind in ("midpoint", "default")
    return used.inherited and used.name == node.name and (is_number or is_input(used))


def inputs(graph: Graph, figure: Node, sector: str) -> list[Input]:
    """The inputs that `figure` rests on, in the order of a regulator's table."""
    candidates = [node for node in beneath([figure]) if node.entry and is_input(node)]
    amended = {
        below
        for node in candidates
        for below in beneath(used for used in uses(node.term) if used.inherited)
        if below.name == node.name
    }
    found_at = {(n.name, n.inherited, *n.at[:2]): n for n in candidates if n not in amended}
    groups: dict[tuple[str, tuple[str, ...]], tuple[Former, list[Context]]] = {}
    for node in found_at.values():
        labels, places = _identity(graph, node, sector)
        groups.setdefault((node.name, labels), (node.former, []))[1].extend(places)
    unrounded, found, cases = Evaluator(rounding=False), [], graph.model.axes.cells or CASES
    for (name, labels), (former, places) in groups.items():
        with graph.sharing.behind(former):
            every = [graph.figure(name, at._replace(case=case)) for at in places for case in cases]
            point = graph.figure(name, places[0])
        nodes = tuple(dict.fromkeys(n for n in every if isinstance(n, Node) and is_input(n)))
        value = unrounded(point if isinstance(point, Node) else nodes[0])
        found.append(Input(name, labels, nodes, places[0], value, nodes[0].unit))
    order = {name: index for index, name in enumerate(graph.model.figure_names)}
    return sorted(found, key=lambda item: (order[item.figure], item.labels))


def _identity(graph: Graph, node: Node, sector: str) -> tuple[tuple[str, ...], list[Context]]:
    """An input's labels and points. Sectors and approaches that share its entries are one."""
    axes = graph.model.axes
    entries = node.former.get(node.name) or graph.model.parameters[node.name].entries
    here = Context(node.at.sector or sector, node.at.approach or ADOPTED)

    def alike(other: Context) -> bool:
        return all(
            entries[other._replace(case=case)] is entries[here._replace(case=case)]
            for case in axes.cells or CASES
        )

    approaches = [label for label in axes.approaches if alike(here._replace(approach=label))]
    own_sector = alike(here._replace(sector=sector))
    labels = (
        *(() if own_sector else (here.sector,)),
        *(() if ADOPTED in approaches else approaches),
        *((INHERITED,) if node.name in node.former else ()),
    )
    return labels, [here._replace(approach=label) for label in reversed(approaches)]


def input_slopes(figure: Node, moved: Sequence[Input]) -> tuple[Scalar, list[Scalar]]:
    """The figure without declared rounding, and its exact slope in each input."""
    value, by_node = slopes(figure, {node: Fraction(0) for item in moved for node in item.nodes})
    return value, [sum((by_node[node] for node in item.nodes), Fraction(0)) for item in moved]
