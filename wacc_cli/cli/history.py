from typing import Annotated

import typer

from wacc_cli.api.comparison import history_of
from wacc_cli.api.decision import request_for
from wacc_cli.cli import options
from wacc_cli.cli.printing import emit, progress


def command(
    file: options.DecisionArgument,
    start: Annotated[
        str,
        typer.Option(
            "--from", metavar="DATE", help="The first cut-off. A year or month is its last day."
        ),
    ],
    end: Annotated[str, typer.Option("--to", metavar="DATE", help="No cut-off is after this.")],
    every: Annotated[
        str,
        typer.Option(
            metavar="STEP", help="year, half-year, quarter, month, week, or a length such as 2y."
        ),
    ] = "year",
    smooth: Annotated[
        str | None,
        typer.Option(
            metavar="WEIGHT",
            help="Add a smoothed figure: 30% is 30% of the new value and 70% of the previous.",
        ),
    ] = None,
    changes: options.SetOption = None,
    figure: options.FigureOption = None,
    sector: options.SectorOption = None,
    approach: options.ApproachOption = None,
    from_evidence: options.FromEvidenceOption = False,
    format: options.FormatOption = options.Format.table,
    output: options.OutputOption = None,
    plot: options.PlotOption = None,
) -> None:
    """Recompute a decision from its market data at a run of dates.

    Each date uses only the data up to it, and each change is split by driver.

    \b
    Examples:
      wacc history decision.yaml --from 2015 --to 2019 --every year
      wacc history decision.yaml --from 2015 --to 2019 --smooth 30% --plot wacc.png
    """
    with progress("Recomputing") as advance:
        result = history_of(
            request_for(file, changes, from_evidence=from_evidence),
            start,
            end,
            every,
            smooth=smooth,
            figure=figure,
            sector=sector,
            approach=approach,
            advance=advance,
        )
    emit(result, format, output, plot)
