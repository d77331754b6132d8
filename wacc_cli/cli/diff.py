from typing import Annotated

import typer

from wacc_cli.api.comparison import load_both
from wacc_cli.api.decision import Decision, request_for
from wacc_cli.cli import options
from wacc_cli.cli.challenge_options import AssetBaseOption
from wacc_cli.cli.printing import emit


def command(
    old: Annotated[
        str, typer.Argument(metavar="OLD", help="A decision file, or a name from `wacc list`.")
    ],
    new: Annotated[
        str | None, typer.Argument(metavar="[NEW]", help="The other decision. Default: OLD.")
    ] = None,
    changes: options.SetOption = None,
    figure: options.FigureOption = None,
    sector: options.SectorOption = None,
    old_sector: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sector of OLD to start from.")
    ] = None,
    new_sector: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sector of NEW to compare it with.")
    ] = None,
    approach: options.ApproachOption = None,
    old_approach: Annotated[
        str | None, typer.Option(metavar="NAME", help="The approach of OLD only.")
    ] = None,
    new_approach: Annotated[
        str | None, typer.Option(metavar="NAME", help="The approach of NEW only.")
    ] = None,
    asset_base: AssetBaseOption = None,
    from_evidence: options.FromEvidenceOption = False,
    as_of: options.AsOfOption = None,
    old_as_of: Annotated[
        str | None, typer.Option(metavar="DATE", help="The cut-off for OLD's market data.")
    ] = None,
    format: options.FormatOption = options.Format.table,
    output: options.OutputOption = None,
    plot: options.PlotOption = None,
) -> None:
    """Show why the WACC differs between two decisions.

    The difference is split into effects that add up and depend on no order. --set, --as-of and
    --from-evidence apply to NEW.

    \b
    Examples:
      wacc diff mca-2012 ilr-2016
      wacc diff acm-2016 --set gearing=40% --asset-base 2.5bn
      wacc diff acm-2016 --old-sector fixed --new-sector mobile
    """
    before, after = load_both(
        request_for(old, as_of=old_as_of),
        request_for(old if new is None else new, changes, as_of, from_evidence),
    )
    result = Decision(before).diff(
        Decision(after),
        figure=figure,
        sector=sector,
        old_sector=old_sector,
        new_sector=new_sector,
        approach=approach,
        old_approach=old_approach,
        new_approach=new_approach,
        asset_base=asset_base,
    )
    emit(result, format, output, plot)
