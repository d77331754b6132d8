from typing import Annotated

import typer

from wacc_cli.api.challenge import DRAWS, SEED
from wacc_cli.api.decision import load
from wacc_cli.cli import options
from wacc_cli.cli.printing import emit, progress


def command(
    file: options.DecisionArgument,
    draws: Annotated[int, typer.Option(min=2, metavar="N", help="How many draws.")] = DRAWS,
    seed: Annotated[
        int, typer.Option(min=0, metavar="N", help="The same seed gives the same draws.")
    ] = SEED,
    correlate: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME,NAME=NUMBER", help="The correlation of two inputs. May be repeated."
        ),
    ] = None,
    figure: options.FigureOption = None,
    changes: options.SetOption = None,
    sector: options.SectorOption = None,
    from_evidence: options.FromEvidenceOption = False,
    as_of: options.AsOfOption = None,
    format: options.FormatOption = options.Format.table,
    output: options.OutputOption = None,
    plot: options.PlotOption = None,
) -> None:
    """Draw the uncertain inputs, and show the WACC's distribution.

    An input is drawn from its distribution; else uniformly over its range, its low and high, or
    its values in a grid.

    \b
    Examples:
      wacc simulate ilr-2016 --sector fixed
      wacc simulate comreg-2020 --draws 1000000 --plot distribution.png
      wacc simulate mca-2012 --correlate gearing,debt_premium=0.9
    """
    decision = load(file, changes, as_of=as_of, from_evidence=from_evidence)
    with progress("Drawing") as advance:
        result = decision.simulate(
            figure, sector=sector, draws=draws, seed=seed, correlate=correlate, advance=advance
        )
    emit(result, format, output, plot)
