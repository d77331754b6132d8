"""Options that several commands share, so that each has one name and one meaning."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Format(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"
    markdown = "markdown"


def complete_decision(incomplete: str) -> list[str]:
    """Bundled names. With none to offer, the shell falls back on file names."""
    from wacc_cli.decision.bundled import bundled

    return [name for name in bundled() if incomplete and name.startswith(incomplete)]


FormatOption = Annotated[
    Format, typer.Option("--format", case_sensitive=False, help="How to print the result.")
]
OutputOption = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write the result to a .xlsx, .html, .docx, .csv, .json or .md file.",
    ),
]
PlotOption = Annotated[
    Path | None,
    typer.Option("--plot", metavar="FILE", help="Draw the chart in a .png, .svg or .pdf file."),
]
DecisionArgument = Annotated[
    str,
    typer.Argument(
        metavar="FILE",
        help="A decision file, or a name from `wacc list`.",
        autocompletion=complete_decision,
    ),
]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="CHANGE",
        help="Change a value: gearing=45%, asset_beta[mobile]=0.6, risk_free_rate+=50bp or "
        "method.levering=miller. May be repeated.",
    ),
]
SectorOption = Annotated[
    str | None, typer.Option("--sector", metavar="NAME", help="Show this sector only.")
]
FigureOption = Annotated[
    str | None,
    typer.Option("--figure", metavar="NAME", help="The figure to study. Default: the headline."),
]
AsOfOption = Annotated[
    str | None,
    typer.Option("--as-of", metavar="DATE", help="The cut-off for estimates from market data."),
]
FromEvidenceOption = Annotated[
    bool, typer.Option("--from-evidence", help="Use each value's basis in place of the value.")
]
ApproachOption = Annotated[
    str | None,
    typer.Option("--approach", metavar="NAME", help="An approach other than the adopted one."),
]
