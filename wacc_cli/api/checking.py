"""The audit of several files at once."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from datetime import date

from wacc_cli.analysis.check.files import check_files
from wacc_cli.api.decision import request_for
from wacc_cli.api.result import Result
from wacc_cli.findings import refusal
from wacc_cli.output.views.check import check_document


def check(
    *sources: str | os.PathLike[str],
    changes: Iterable[str] | None = None,
    sector: str | None = None,
    as_of: str | date | None = None,
    from_evidence: bool = False,
    strict: bool = False,
    verbose: bool = False,
    advance: Callable[[int, int], None] | None = None,
) -> Result:
    """Audits files, folders and bundled decisions. A broken file is a result, not an exception.

    `to_dict()["ok"]` says whether all passed, and `warnings` holds every finding.
    """
    if not sources:
        raise refusal("file", "there is nothing to check; name a file or a folder")
    template = request_for("", changes, as_of, from_evidence)
    requests = [template._replace(source=os.fspath(source)) for source in sources]
    return Result(check_document(check_files(requests, sector, strict, advance), verbose))
