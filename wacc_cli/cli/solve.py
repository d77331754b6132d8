from typing import Annotated

import typer

from wacc_cli.api.decision import load
from wacc_cli.cli import options
from wacc_cli.cli.printing import emit, progress


def command(
    file: options.DecisionArgument,
    name: Annotated[
        str, typer.Option("--for", metavar="INPUT", help="The input to move: asset_beta[ec].")
    ],
    target: Annotated[str, typer.Option(metavar="VALUE", help="What the figure should be: 7%.")],
    figure: options.FigureOption = None,
    changes: options.SetOption = None,
    sector: options.SectorOption = None,
    from_evidence: options.FromEvidenceOption = False,
    as_of: options.AsOfOption = None,
    format: options.FormatOption = options.Format.table,
    output: options.OutputOption = None,
) -> None:
    """Find the value of an input that gives a target WACC.

    \b
    Examples:
      wacc solve ilr-2016 --for asset_beta --target 7%
      wacc solve comreg-2020 --for "asset_beta[ec]" --target 6% --sector mobile
      wacc solve acm-2016 --for risk_free_rate --target 6% --figure wacc_pre_tax
    """
    decision = load(file, changes, as_of=as_of, from_evidence=from_evidence)
    with progress("Solving") as advance:
        result = decision.solve(name, target, figure=figure, sector=sector, advance=advance)
    emit(result, format, output)
