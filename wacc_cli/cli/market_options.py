"""Options that the `estimate` commands share. The estimators' own models check the text."""

from typing import Annotated, Any

import typer

import wacc_cli
from wacc_cli.cli.printing import emit, progress

Text = str | None
Texts = list[str] | None


def run_estimate(name: str, arguments: dict[str, Any], doing: str = "") -> None:
    """Passes a command's arguments on as the API's keywords. `doing` labels the progress."""
    options = dict(arguments)
    printing = [options.pop(key) for key in ("format", "output", "plot")]
    with progress(doing) as advance:
        reporting = {"advance": advance} if doing else {}
        result = getattr(wacc_cli, f"estimate_{name}")(**options, **reporting)
    emit(result, *printing)


def switch(name: str, help: str) -> Any:
    return typer.Option(name, help=help)


def text_option(name: str, metavar: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help, show_default=False)


ColumnOption = Annotated[
    list[str] | None,
    text_option("--column", "NAME", "Use this column; a unique part will do. May be repeated."),
]
WindowOption = Annotated[
    str | None,
    text_option("--window", "LENGTH", "5y, 18m, 26w or 90d up to --end. Default: all the data."),
]
EndOption = Annotated[
    str | None,
    text_option("--end", "DATE", "Use nothing dated after this. Default: the data's last date."),
]
FrequencyOption = Annotated[
    str | None,
    text_option(
        "--frequency",
        "daily|weekly|monthly",
        "Take the last observation of each week or month. Default: every observation.",
    ),
]
WeekdayOption = Annotated[
    str | None, text_option("--weekday", "DAY", "The day that ends a week. Default: friday.")
]
UnitOption = Annotated[
    str | None, text_option("--unit", "percent|fraction|bp", "How the file writes rates.")
]
DateOrderOption = Annotated[
    str | None,
    text_option("--date-order", "dmy|mdy|ymd", "For a file whose dates leave it open."),
]
DecimalOption = Annotated[
    str | None,
    text_option("--decimal", "point|comma", "For a file whose numbers leave it open."),
]
SeparatorOption = Annotated[
    str | None,
    text_option("--separator", "comma|semicolon|tab", "For a file that leaves it open."),
]
SheetOption = Annotated[
    str | None, text_option("--sheet", "NAME", "The sheet of a workbook that holds the data.")
]
