from typing import Annotated

import typer

from wacc_cli.api.decision import load
from wacc_cli.cli import options
from wacc_cli.cli.challenge_options import AssetBaseOption
from wacc_cli.cli.printing import emit, progress


def command(
    file: options.DecisionArgument,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=FROM:TO:STEP",
            help="Tabulate the figure over an input's values. Twice gives a two-way table.",
        ),
    ] = None,
    leave_one_out: Annotated[
        bool,
        typer.Option(
            "--leave-one-out",
            help="The figure without each comparator, and with each excluded one put back.",
        ),
    ] = False,
    table: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Leave out only the rows of this evidence table."),
    ] = None,
    asset_base: AssetBaseOption = None,
    figure: options.FigureOption = None,
    changes: options.SetOption = None,
    sector: options.SectorOption = None,
    from_evidence: options.FromEvidenceOption = False,
    as_of: options.AsOfOption = None,
    format: options.FormatOption = options.Format.table,
    output: options.OutputOption = None,
    plot: options.PlotOption = None,
) -> None:
    """Rank the inputs, methods and comparators that move the WACC.

    \b
    Examples:
      wacc sensitivity ilr-2016 --sector fixed --asset-base 2.5bn
      wacc sensitivity acm-2016 --vary "gearing=30%:60%:5%"
      wacc sensitivity acm-2016 --sector mobile --leave-one-out
      wacc sensitivity comreg-2020 --plot tornado.png
    """
    decision = load(file, changes, as_of=as_of, from_evidence=from_evidence)
    with progress("Computing") as advance:
        result = decision.sensitivity(
            figure,
            sector=sector,
            vary=vary,
            leave_one_out=leave_one_out,
            table=table,
            asset_base=asset_base,
            advance=advance,
        )
    emit(result, format, output, plot)
