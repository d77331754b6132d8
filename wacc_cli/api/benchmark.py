"""`wacc benchmark`, from Python."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from os import PathLike, fspath
from typing import TypeVar

from wacc_cli.analysis.benchmark.decisions import Variant
from wacc_cli.analysis.benchmark.sources import SurveyOptions, gather
from wacc_cli.analysis.benchmark.study import study
from wacc_cli.api.challenge import listed
from wacc_cli.api.decision import request_for
from wacc_cli.api.result import Result
from wacc_cli.findings import Place, did_you_mean, refusal
from wacc_cli.output.views.benchmark.overview import benchmark_document
from wacc_cli.reading.numbers import MARK_NAMES, UNITS

Choice = TypeVar("Choice")


def benchmark(
    *sources: str | PathLike[str],
    figure: str | None = None,
    by: str | Sequence[str] = (),
    compare: str | PathLike[str] | None = None,
    regression: bool = False,
    outliers: int | None = None,
    changes: str | Sequence[str] = (),
    as_of: str | date | None = None,
    from_evidence: bool = False,
    sector: str | None = None,
    unit: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    advance: Callable[[int, int], None] | None = None,
) -> Result:
    """Compare decision files, bundled decisions, survey tables and folders of them.

    The keywords are the command's options; `changes` are those of `--set`.
    """
    if outliers is not None and outliers < 0:
        raise refusal("option", "this is a count of rows; give 0 or more", Place("--outliers"))
    scale = _chosen("--unit", unit, UNITS)
    options = SurveyOptions(scale, _chosen("--decimal", decimal, MARK_NAMES), sheet)
    compared = None if compare is None else fspath(compare)
    files = [fspath(source) for source in sources]
    request = request_for("", changes, as_of, from_evidence)
    variant = Variant(request.changes, request.as_of, request.from_evidence)
    sample, subjects = gather(files, compared, variant, sector, options, advance)
    result = study(sample, figure, listed(by), subjects, regression, outliers)
    return Result(benchmark_document(result))


def _chosen(option: str, word: str | None, choices: Mapping[str, Choice]) -> Choice | None:
    if word is not None and word.lower() not in choices:
        remedy = did_you_mean(word, filter(str.isalpha, choices))
        raise refusal("option", f"{word} is not a choice; {remedy}", Place(option))
    return None if word is None else choices[word.lower()]
