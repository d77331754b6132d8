"""`wacc benchmark`."""

from typing import Annotated

import typer

from wacc_cli.cli.market_options import DecimalOption, SheetOption, UnitOption, text_option
from wacc_cli.cli.options import (
    AsOfOption,
    Format,
    FormatOption,
    FromEvidenceOption,
    OutputOption,
    PlotOption,
    SectorOption,
    SetOption,
)

Sources = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="FILE_OR_FOLDER",
        help="Decision files, names from `wacc list`, survey tables, or folders of them.",
        show_default=False,
    ),
]


def command(
    sources: Sources = None,
    figure: Annotated[
        str | None,
        text_option("--figure", "NAME", "The figure to rank and group. Default: wacc_pre_tax."),
    ] = None,
    by: Annotated[
        list[str] | None,
        text_option(
            "--by",
            "KEY",
            "Group by year, country, sector, method or a survey's column. Twice for a cross-table.",
        ),
    ] = None,
    compare: Annotated[
        str | None,
        text_option("--compare", "FILE", "Show where this decision, or survey row, stands."),
    ] = None,
    regression: Annotated[
        bool, typer.Option("--regression", help="Regress the WACC on its six parameters.")
    ] = False,
    outliers: Annotated[
        int | None,
        typer.Option(
            "--outliers",
            metavar="N",
            min=0,
            help="Refit without the N largest Cook's distances. Default: those above 4/n.",
        ),
    ] = None,
    changes: SetOption = None,
    sector: SectorOption = None,
    from_evidence: FromEvidenceOption = False,
    as_of: AsOfOption = None,
    unit: UnitOption = None,
    decimal: DecimalOption = None,
    sheet: SheetOption = None,
    format: FormatOption = Format.table,
    output: OutputOption = None,
    plot: PlotOption = None,
) -> None:
    """Compare decisions and survey tables on one basis.

    --set, --as-of and --from-evidence apply to the decision under --compare, or else to every
    decision file.

    \b
    Examples:
      wacc benchmark ilr-2016 acm-2016 mca-2012 comreg-2020
      wacc benchmark decisions --compare ilr-2016 --plot ranking.png
      wacc benchmark survey.csv --by bond --by window --figure risk_free_rate
      wacc benchmark survey.csv --regression
    """
    from wacc_cli.api.benchmark import benchmark
    from wacc_cli.cli.printing import emit, progress

    if not sources and compare is None:
        raise typer.BadParameter("name a decision, a survey table or a folder")
    with progress("Reading") as advance:
        result = benchmark(
            *sources or (),
            figure=figure,
            by=by or (),
            compare=compare,
            regression=regression,
            outliers=outliers,
            changes=changes or (),
            as_of=as_of,
            from_evidence=from_evidence,
            sector=sector,
            unit=unit,
            decimal=decimal,
            sheet=sheet,
            advance=advance,
        )
    emit(result, format, output, plot)
