"""`wacc estimate`: parameters from market data."""

import typer

command = typer.Typer(
    help="Estimate a parameter from files of prices, yields or returns.",
    no_args_is_help=True,
    rich_markup_mode=None,
)
