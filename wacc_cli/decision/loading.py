"""From a path or a bundled name to a checked decision."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Any

from wacc_cli.decision.axes import read_axes
from wacc_cli.decision.bundled import locate
from wacc_cli.decision.evidence import DataContext, EvidenceReader
from wacc_cli.decision.layers import Layer, change_layer, read_layers
from wacc_cli.decision.loaded import About, LoadedDecision, Request
from wacc_cli.decision.method import read_method
from wacc_cli.decision.parameters import Parameters
from wacc_cli.decision.report import Report
from wacc_cli.decision.review import review, with_known_names
from wacc_cli.findings import (
    Finding,
    Place,
    WaccError,
    error,
    in_file_order,
    warning,
)
from wacc_cli.model.definition import Model
from wacc_cli.model.graph import Graph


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
    model = with_known_names(model, files, axes, parameters, choices, findings)
    if request.from_evidence and not any(entry.basis for _, entry, _, _ in parameters.stated):
        message = "no value has a basis, so --from-evidence changes nothing"
        findings.append(warning("no-effect", message, place))
    graph = Graph(model)
    review(graph, layers, parameters, choices, findings)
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
