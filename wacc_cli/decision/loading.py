"""From a path or a bundled name to a checked decision."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from wacc_cli.decision import effects, validation
from wacc_cli.decision.axes import read_axes
from wacc_cli.decision.bundled import locate
from wacc_cli.decision.evidence import DataContext, EvidenceReader
from wacc_cli.decision.layers import Layer, change_layer, read_layers
from wacc_cli.decision.loaded import About, LoadedDecision, Request
from wacc_cli.decision.method import Choices, read_method
from wacc_cli.decision.names import Names
from wacc_cli.decision.parameters import Parameters
from wacc_cli.decision.published import read_published
from wacc_cli.decision.report import Report
from wacc_cli.findings import (
    Finding,
    Place,
    WaccError,
    error,
    in_file_order,
    warning,
)
from wacc_cli.model.definition import Entry, Model
from wacc_cli.model.graph import Graph
from wacc_cli.model.labels import Axes
from wacc_cli.model.standard import inverses


def load_decision(request: Request, cache: dict[str, Any] | None = None) -> LoadedDecision:
    """Raises `WaccError` with every problem. Calls that share a `cache` read data files once."""
    findings = Report()
    try:
        decision = _load(request, {} if cache is None else cache, findings)
    except WaccError as refused:
        raise WaccError(in_file_order([*findings, *refused.findings])) from None
    return decision._replace(warnings=tuple(in_file_order(findings)))


def _load(request: Request, cache: dict[str, Any], findings: list[Finding]) -> LoadedDecision:
    files = read_layers(locate(request.source), findings)
    axes = read_axes(files)
    changes = (change_layer(text, axes[-1], findings) for text in request.changes)
    layers = [*files, *filter(None, changes)]
    axes += axes[-1:] * (len(layers) - len(files))
    choices = read_method(layers, findings)
    as_of = _as_of(request, files, findings)
    evidence = EvidenceReader(files, DataContext(as_of, cache), findings)
    if request.as_of and not evidence.has_estimates:
        message = "this decision estimates nothing from market data; leave --as-of out"
        findings.append(error("as-of", message, Place(files[-1].root.place.file)))
    parameters = Parameters(axes[-1], choices.method, findings)
    for index, layer in enumerate(layers):
        parameters.lay(layer, axes[index], index > 0, request.from_evidence)
    place = files[-1].root.keys.get("parameters", files[-1].root.place)
    parameters.check_covered(axes[-1], axes[0], place)
    model = Model(
        place, axes[-1], choices.method, choices.rounding, parameters.merged, evidence.tables
    )
    model = model._replace(rebased=frozenset(parameters.rebased))
    model = _with_known_names(model, files, axes, parameters, choices, findings)
    if request.from_evidence and not any(entry.basis for _, entry, _, _ in parameters.stated):
        message = "no value has a basis, so --from-evidence changes nothing"
        findings.append(warning("no-effect", message, place))
    graph = Graph(model)
    _validate(graph, layers, parameters, choices, findings)
    read = [layer.file for layer in reversed(files) if layer.file]
    read += [file for table in model.evidence.values() if table for file in table.files]
    return LoadedDecision(request, _about(layers), graph, as_of, tuple(dict.fromkeys(read)), ())


def _as_of(request: Request, files: Sequence[Layer], findings: list[Finding]) -> date | None:
    given = [f for f in files if "as_of" in f.root.items and "as_of" not in f.wrong]
    stated = [(layer.shape.as_of, layer.root.keys["as_of"]) for layer in given]
    stated += [(request.as_of, Place("--as-of"))] if request.as_of is not None else []
    if not stated:
        return None
    from wacc_cli.reading.dates import DateError, read_date

    text, place = stated[-1]
    try:
        return read_date(text)
    except DateError as cause:
        blank = error("blank", "as_of is blank; fill it in, or delete the line", place)
        findings.append(error("date", str(cause), place) if text.strip() else blank)
        return None


def _about(layers: Sequence[Layer]) -> About:
    def inherited(key: str) -> str:
        texts = [getattr(layer.shape, key) for layer in layers if getattr(layer.shape, key)]
        return " ".join(texts[-1].split()) if texts else ""

    own = layers[-1].shape
    return About(
        inherited("title"),
        inherited("regulator"),
        inherited("country"),
        own.date,
        own.status or "",
        inherited("source"),
        " ".join(next(layer for layer in reversed(layers) if layer.file).shape.note.split()),
    )


def _with_known_names(
    model: Model,
    files: Sequence[Layer],
    axes: Sequence[Axes],
    parameters: Parameters,
    choices: Choices,
    findings: list[Finding],
) -> Model:
    """The model with its published figures, and without the formulas that name the unknown."""
    names, broken = Names(model, findings), set()
    current = {id(e.formula) for p in model.parameters.values() for e in p.entries.values()}
    for name, entry, own_axes, in_overlay in parameters.stated:
        # An overlay may drop labels that only the formulas it replaces have named.
        holds = model.axes if id(entry.formula) in current else own_axes
        for formula, base in ((entry.formula, in_overlay), (entry.basis, False)):
            if (
                formula
                and entry.kind != "midpoint"
                and not names.check(formula, entry.place, owner=name, axes=holds, in_overlay=base)
            ):
                broken.add(name)
    evidence = dict(model.evidence)
    for key, table in model.evidence.items():
        if table:
            sound = [names.check(f.formula, f.place, table=table) for f in table.computed.values()]
            sound += [names.check(*f, table=table, condition=True) for f in table.screens]
            evidence[key] = table if all(sound) else None
    for layer, own_axes in zip(files, axes, strict=False):
        published = [
            figure
            for figure in read_published(layer, own_axes, model.method, findings)
            if names.check(figure.formula, figure.entry.place, axes=own_axes)
        ]
    names.used.add(model.method.headline)
    names.check_own_figures()
    for name in choices.rounding:
        names.check_figure(name, choices.places[f"round.{name}"])
    if not names.check_figure(model.method.headline, choices.places.get("headline", model.place)):
        raise WaccError([])
    kept = dict(model.parameters)
    # An overlay's `base` may lead to a broken formula on the other side of an inverse pair.
    family = {other for name in broken for other in inverses(model.method).get(name, ())}
    for name in broken | (family & kept.keys()):
        entries = dict.fromkeys(kept[name].entries, Entry("broken", kept[name].place))
        kept[name] = kept[name]._replace(entries=entries)
    return model._replace(parameters=kept, evidence=evidence, published=tuple(published))


def _validate(
    graph: Graph,
    layers: Sequence[Layer],
    parameters: Parameters,
    choices: Choices,
    findings: list[Finding],
) -> None:
    given = validation.given_nodes(graph, findings)
    validation.check_evidence(graph, findings)
    needed: list[Finding] = []
    validation.check_headline(graph, needed)
    if any(finding.rule == "missing-input" for finding in needed):
        needed += validation.lost_inputs(graph)
    unreadable = any("parameters" in layer.wrong for layer in layers)
    # An input that is mistyped has its error already.
    mistyped = [f.message for f in findings if f.rule == "unknown-key"]
    meant = {name for text in mistyped for name in re.findall(r"did you mean (\w+)", text)}
    meant |= {"levering"} & choices.wrong
    findings += [
        finding
        for finding in needed
        if finding.rule != "missing-input"
        or not (unreadable or meant & set(re.findall(r"\w+", finding.message)[1:]))
    ]
    findings += validation.check_units(graph, given, choices.places)
    findings += validation.implausible(graph, given)
    if any(finding.severity == "error" for finding in findings):
        raise WaccError([])
    findings += validation.inconsistent_gearing(graph, given)
    idle = list(effects.idle_changes(graph, parameters.changes)) if len(layers) > 1 else []
    findings += [*idle, *_idle_choices(graph, layers, choices)]
    own = [
        node for node in given if len(layers) == 1 or node.place.file != layers[0].root.place.file
    ]
    findings += effects.unused(graph, own, {finding.place for finding in idle if finding.place})


def _idle_choices(graph: Graph, layers: Sequence[Layer], choices: Choices) -> Iterator[Finding]:
    if not any("method" in layer.root.items for layer in layers[1:]):
        return
    model, base = graph.model, read_method(layers[:1], [])
    for key, place in choices.places.items():
        if place == base.places.get(key) or key == "headline":
            continue
        if key.startswith("round"):
            former = model._replace(rounding=base.rounding)
        else:
            former = model._replace(
                method=model.method._replace(**{key: getattr(base.method, key)})
            )
        if (former.method, former.rounding) != (model.method, model.rounding):
            yield from effects.idle_method(graph, former, key, place)
