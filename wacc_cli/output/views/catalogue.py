"""The list of bundled decisions."""

from __future__ import annotations

from collections.abc import Mapping

from wacc_cli.decision.loaded import LoadedDecision
from wacc_cli.model.labels import ALL
from wacc_cli.output.document import Document, Record, Row, Table


def catalogue_document(decisions: Mapping[str, LoadedDecision]) -> Document:
    rows, records = [], list[Record]()
    for name, decision in decisions.items():
        about, sectors = decision.about, ", ".join(decision.sectors())
        rows.append(Row([name, about.status, about.title, "" if sectors == ALL else sectors]))
        records.append(
            {"name": name, **about._asdict(), "sectors": sectors, "file": str(decision.path)}
        )
    table = Table(
        ["Name", "Status", "Title", "Sectors"], rows, notes=["Run one: wacc compute NAME"]
    )
    paths = [decision.path for decision in decisions.values()]
    return Document("Bundled decisions", [table], {"decisions": records}, records, inputs=paths)
