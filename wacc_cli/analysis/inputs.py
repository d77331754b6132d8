"""A figure's inputs: what the file gives as numbers, and how fast the figure moves with each."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from wacc_cli.model.evaluation import Evaluator
from wacc_cli.model.graph import Graph
from wacc_cli.model.labels import ADOPTED, CASES, Context, address
from wacc_cli.model.nodes import Node, beneath, uses
from wacc_cli.model.slopes import slopes
from wacc_cli.model.values import Scalar, Unit


class Input(NamedTuple):
    """One figure in one sector and approach, which moves equally in every case or grid cell.

    `labels` tell it from the adopted figure of the sector in question. `nodes` are what to
    shift. `at` is where `value`, its unrounded point, is read.
    """

    figure: str
    labels: tuple[str, ...]
    nodes: tuple[Node, ...]
    at: Context
    value: Scalar
    unit: Unit | None

    @property
    def name(self) -> str:
        return address(self.figure, self.labels)


def is_input(node: Node) -> bool:
    """A typed number, or a formula over nothing but evidence or an inherited value."""
    if node.inherited or node.kind not in ("value", "formula"):
        return False
    used = uses(node.term)
    outside = all(other.inherited or other.kind in ("datum", "computed") for other in used)
    return node.kind == "value" or (bool(used) and outside)


def inputs(graph: Graph, figure: Node, sector: str) -> list[Input]:
    """The inputs that `figure` rests on, in the order of a regulator's table."""
    groups: dict[tuple[str, tuple[str, ...]], list[Context]] = {}
    found_at = {(n.name, *n.at[:2]): n for n in beneath([figure]) if is_input(n) and n.entry}
    for node in found_at.values():
        labels, places = _identity(graph, node, sector)
        groups.setdefault((node.name, labels), []).extend(places)
    unrounded, found = Evaluator(rounding=False), []
    for (name, labels), places in groups.items():
        cases = graph.model.axes.cells or CASES
        every = [graph.figure(name, at._replace(case=case)) for at in places for case in cases]
        nodes = tuple(dict.fromkeys(n for n in every if isinstance(n, Node) and is_input(n)))
        point = graph.figure(name, places[0])
        value = unrounded(point if isinstance(point, Node) else nodes[0])
        found.append(Input(name, labels, nodes, places[0], value, nodes[0].unit))
    order = {name: index for index, name in enumerate(graph.model.figure_names)}
    return sorted(found, key=lambda item: (order[item.figure], item.labels))


def _identity(graph: Graph, node: Node, sector: str) -> tuple[tuple[str, ...], list[Context]]:
    """An input's labels and points. Sectors and approaches that share its entries are one."""
    model, axes = graph.model, graph.model.axes
    here = Context(node.at.sector or sector, node.at.approach or ADOPTED)

    def alike(other: Context) -> bool:
        return all(
            model.entry(node.name, other._replace(case=case))
            is model.entry(node.name, here._replace(case=case))
            for case in axes.cells or CASES
        )

    approaches = [label for label in axes.approaches if alike(here._replace(approach=label))]
    own_sector = alike(here._replace(sector=sector))
    labels = (
        *(() if own_sector else (here.sector,)),
        *(() if ADOPTED in approaches else approaches),
    )
    return labels, [here._replace(approach=label) for label in reversed(approaches)]


def input_slopes(figure: Node, moved: Sequence[Input]) -> tuple[Scalar, list[Scalar]]:
    """The figure without declared rounding, and its exact slope in each input."""
    value, by_node = slopes(figure, {node: Fraction(0) for item in moved for node in item.nodes})
    return value, [sum((by_node[node] for node in item.nodes), Fraction(0)) for item in moved]
