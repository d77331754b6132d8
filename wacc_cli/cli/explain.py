from typing import Annotated

import typer

from wacc_cli.api.decision import load
from wacc_cli.cli import options
from wacc_cli.cli.printing import emit


def command(
    file: options.DecisionArgument,
    figure: Annotated[
        str | None,
        typer.Argument(
            metavar="[FIGURE]", help="A figure, formula or table. Default: the headline."
        ),
    ] = None,
    changes: options.SetOption = None,
    sector: options.SectorOption = None,
    approach: options.ApproachOption = None,
    case: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="low, high, or a grid cell's labels. Default: point."),
    ] = None,
    depth: Annotated[int | None, typer.Option(min=0, help="Go down this many levels only.")] = None,
    from_evidence: options.FromEvidenceOption = False,
    as_of: options.AsOfOption = None,
    format: options.FormatOption = options.Format.table,
    output: options.OutputOption = None,
) -> None:
    """Show how a figure arises, down to the inputs.

    \b
    Examples:
      wacc explain ilr-2016
      wacc explain comreg-2020 cost_of_equity --sector mobile --approach ec
      wacc explain mca-2012 --sector fixed --depth 1
    """
    decision = load(file, changes, as_of=as_of, from_evidence=from_evidence)
    result = decision.explain(figure, sector=sector, approach=approach, case=case, depth=depth)
    emit(result, format, output)
