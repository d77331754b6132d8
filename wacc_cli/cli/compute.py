from typing import Annotated

import typer

from wacc_cli.api.decision import load
from wacc_cli.cli import options
from wacc_cli.cli.printing import emit


def command(
    file: options.DecisionArgument,
    changes: options.SetOption = None,
    sector: options.SectorOption = None,
    approach: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="An approach other than the adopted one, or all."),
    ] = None,
    decimals: Annotated[int, typer.Option(min=0, max=12, help="Decimals in the table.")] = 2,
    from_evidence: options.FromEvidenceOption = False,
    as_of: options.AsOfOption = None,
    format: options.FormatOption = options.Format.table,
    output: options.OutputOption = None,
    plot: options.PlotOption = None,
) -> None:
    """Print a decision's WACC table and its sensitivity.

    \b
    Examples:
      wacc compute ilr-2016
      wacc compute comreg-2020 --sector mobile --approach all
      wacc compute acm-2016 --set risk_free_rate+=50bp --format json
    """
    decision = load(file, changes, as_of=as_of, from_evidence=from_evidence)
    emit(
        decision.compute(sector=sector, approach=approach, decimals=decimals), format, output, plot
    )
