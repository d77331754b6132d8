"""Every figure of a decision, for each sector, approach and case."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from wacc_cli.analysis.inputs import Input, input_slopes, inputs
from wacc_cli.decision.loaded import LoadedDecision
from wacc_cli.model import standard
from wacc_cli.model.labels import ADOPTED, CASES, Context
from wacc_cli.model.nodes import Node, beneath
from wacc_cli.model.values import Scalar

_ALWAYS_SHOWN = {
    "equity_beta",
    "cost_of_equity",
    "cost_of_debt",
    "wacc_vanilla",
    "wacc_post_tax",
    "wacc_pre_tax",
    "real_wacc_pre_tax",
}
_ONLY_IF_GIVEN = {"debt_to_equity", "cost_of_debt_post_tax"}


class Computation(NamedTuple):
    """`figures` has no absent ones. `slopes` are of the headline at each sector's adopted point."""

    decision: LoadedDecision
    sectors: Sequence[str]
    figures: Mapping[Context, Mapping[str, Node]]
    slopes: Mapping[str, Sequence[tuple[Input, Scalar]]]

    def value(self, name: str, context: Context) -> Scalar | None:
        node = self.figures[context].get(name)
        return self.decision.graph.exact(node) if node else None

    def build_up(self, contexts: Sequence[Context]) -> list[str]:
        """The figures that a regulator's table would show for these columns, in its order.

        They are those given, labelled or on the way to the headline, and the usual WACCs.
        """
        model = self.decision.model
        known, headline = standard.figures(model.method), model.method.headline
        shown: dict[str, None] = {}
        for context in contexts:
            figures = self.figures[context]
            roots = [figures[name] for name in (headline, "cost_of_equity") if name in figures]
            path = {node.name for node in beneath(roots) if figures.get(node.name) is node}
            for name, node in figures.items():
                parameter = model.parameters.get(name)
                given = node.entry is not None
                if name == headline or (parameter and parameter.label):
                    shown[name] = None
                elif name in known and node.kind != "default":
                    on_path = name in path and name not in _ONLY_IF_GIVEN
                    shown.update({name: None} if given or on_path or name in _ALWAYS_SHOWN else {})
        return self._ordered(list(shown), contexts)

    def _ordered(self, names: list[str], contexts: Sequence[Context]) -> list[str]:
        """An own figure stands before the first standard one that rests on it, else last."""
        model = self.decision.model
        known = standard.figures(model.method)
        own = [name for name in model.parameters if name in names and name not in known]
        ordered: dict[str, None] = {}
        for name in (name for name in known if name in names):
            if own:
                nodes = [self.figures[at][name] for at in contexts if name in self.figures[at]]
                below = {node.name for node in beneath(nodes)}
                ordered.update(dict.fromkeys(other for other in own if other in below))
            ordered[name] = None
        return list(ordered | dict.fromkeys(own))


def compute(
    decision: LoadedDecision, sector: str | None = None, approach: str | None = None
) -> Computation:
    graph, axes, sectors = decision.graph, decision.model.axes, decision.sectors(sector)
    approaches = {decision.label("approach", approach)} if approach else set(axes.approaches)
    names, figures = decision.model.figure_names, {}
    for context in axes.contexts((*CASES, *axes.cells)):
        if context.sector in sectors and context.approach in approaches:
            found = ((name, graph.figure(name, context)) for name in names)
            figures[context] = {name: node for name, node in found if isinstance(node, Node)}
    slopes = {}
    for label in sectors if ADOPTED in approaches else ():
        headline = decision.node(decision.figure(), Context(label))
        moved = inputs(graph, headline, label)
        slopes[label] = list(zip(moved, input_slopes(headline, moved)[1], strict=True))
    return Computation(decision, sectors, figures, slopes)
