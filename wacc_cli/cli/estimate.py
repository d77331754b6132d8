"""`wacc estimate`: parameters from market data."""

from typing import Annotated

import typer

from wacc_cli.cli import estimate_beta
from wacc_cli.cli.market_options import (
    ColumnOption,
    DateOrderOption,
    DecimalOption,
    EndOption,
    FrequencyOption,
    SeparatorOption,
    SheetOption,
    Text,
    Texts,
    UnitOption,
    WeekdayOption,
    WindowOption,
    run_estimate,
    switch,
    text_option,
)
from wacc_cli.cli.options import Format, FormatOption, OutputOption, PlotOption


def average(
    file: Annotated[str, typer.Argument(metavar="FILE", help="Yields, or any dated series.")],
    column: ColumnOption = None,
    window: WindowOption = None,
    end: EndOption = None,
    frequency: FrequencyOption = None,
    weekday: WeekdayOption = None,
    unit: Annotated[
        Text,
        text_option("--unit", "percent|fraction|bp", "The file's unit. Adds the geometric mean."),
    ] = None,
    moving: Annotated[
        Text, text_option("--moving", "LENGTH", "Add a moving average of this length.")
    ] = None,
    price_index: Annotated[
        bool, switch("--price-index", "Average the yearly inflation of a price index.")
    ] = False,
    date_order: DateOrderOption = None,
    decimal: DecimalOption = None,
    separator: SeparatorOption = None,
    sheet: SheetOption = None,
    format: FormatOption = Format.table,
    output: OutputOption = None,
    plot: PlotOption = None,
) -> None:
    """Average yields or inflation over a window.

    \b
    Examples:
      wacc estimate average yields.csv --window 5y --frequency weekly
      wacc estimate average yields.csv --column IE --end 2019-11-29 --moving 1y
      wacc estimate average hicp.csv --price-index --window 3y --plot hicp.png
    """
    run_estimate("average", locals())


def spread(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="Yields of corporate bonds, or of an index.")
    ],
    bonds: Annotated[
        Text,
        text_option("--bonds", "FILE", "The bonds: name, rating, currency, maturity, benchmark."),
    ] = None,
    government: Annotated[
        Text, text_option("--government", "FILE", "Government yields, if FILE lacks them.")
    ] = None,
    benchmark: Annotated[
        Texts,
        text_option("--benchmark", "NAME", "The government series, or CURRENCY=NAME for each."),
    ] = None,
    min_rating: Annotated[
        Text, text_option("--min-rating", "RATING", "The worst rating that counts: BBB- or Baa3.")
    ] = None,
    max_rating: Annotated[
        Text, text_option("--max-rating", "RATING", "The best rating that counts.")
    ] = None,
    currency: Annotated[
        Texts, text_option("--currency", "CODE", "Count only this currency. May be repeated.")
    ] = None,
    min_maturity: Annotated[
        Text, text_option("--min-maturity", "LENGTH", "The least time to run, at each date: 7y.")
    ] = None,
    max_maturity: Annotated[
        Text, text_option("--max-maturity", "LENGTH", "The most time to run, at each date: 13y.")
    ] = None,
    by: Annotated[
        Text, text_option("--by", "COLUMN", "Group by a column of --bonds, not by rating.")
    ] = None,
    column: ColumnOption = None,
    window: Annotated[
        Texts,
        text_option("--window", "LENGTH", "5y up to --end, or several: 5y,1y. Default: all."),
    ] = None,
    end: EndOption = None,
    frequency: FrequencyOption = None,
    weekday: WeekdayOption = None,
    unit: UnitOption = None,
    date_order: DateOrderOption = None,
    decimal: DecimalOption = None,
    separator: SeparatorOption = None,
    sheet: SheetOption = None,
    format: FormatOption = Format.table,
    output: OutputOption = None,
    plot: PlotOption = None,
) -> None:
    """Estimate the debt premium over government bonds.

    \b
    Examples:
      wacc estimate spread index.csv --government bunds.csv --window 5y,1y
      wacc estimate spread yields.csv --bonds bonds.csv --government govt.csv \\
        --min-rating BBB- --min-maturity 7y --max-maturity 13y --window 5y
    """
    run_estimate("spread", locals())


def premium(
    file: Annotated[
        Text, typer.Argument(metavar="[FILE]", help="Yearly or monthly total returns.")
    ] = None,
    equity: Annotated[
        Texts, text_option("--equity", "COLUMN", "Equity returns. Repeat it for each market.")
    ] = None,
    bond: Annotated[
        Texts, text_option("--bond", "COLUMN", "Bond or bill returns: one, or one for each.")
    ] = None,
    inflation: Annotated[
        Texts, text_option("--inflation", "COLUMN", "Inflation, for returns in real terms.")
    ] = None,
    unit: UnitOption = None,
    levels: Annotated[
        bool, switch("--levels", "The columns are index levels, not returns.")
    ] = False,
    excess: Annotated[
        Text, text_option("--excess", "difference|ratio", "The premium. Default: difference.")
    ] = None,
    column: ColumnOption = None,
    weights: Annotated[
        Text, text_option("--weights", "FILE", "A table of markets and their weights.")
    ] = None,
    exclude_years: Annotated[
        Texts, text_option("--exclude-years", "YEARS", "Leave out 1923, or Germany=1922-1923.")
    ] = None,
    start: Annotated[Text, text_option("--start", "YEAR", "The first year.")] = None,
    window: WindowOption = None,
    end: EndOption = None,
    dividend_yield: Annotated[
        Text,
        text_option("--dividend-yield", "RATE", "Last year's dividends over price, or a column."),
    ] = None,
    growth: Annotated[
        Text, text_option("--growth", "RATE", "The long-run growth of dividends.")
    ] = None,
    initial_growth: Annotated[
        Texts, text_option("--initial-growth", "RATE", "Growth at first. Repeat it year by year.")
    ] = None,
    initial_years: Annotated[
        Text, text_option("--initial-years", "N", "How long one initial rate lasts.")
    ] = None,
    fade_years: Annotated[
        Text, text_option("--fade-years", "N", "How long growth takes to reach the long run's.")
    ] = None,
    risk_free_rate: Annotated[
        Text, text_option("--risk-free-rate", "RATE", "Subtracted for the premium, or a column.")
    ] = None,
    date_order: DateOrderOption = None,
    decimal: DecimalOption = None,
    separator: SeparatorOption = None,
    sheet: SheetOption = None,
    format: FormatOption = Format.table,
    output: OutputOption = None,
    plot: PlotOption = None,
) -> None:
    """Estimate the equity risk premium, from history or dividends.

    \b
    Examples:
      wacc estimate premium returns.csv --equity Shares --bond Bonds --unit percent
      wacc estimate premium --dividend-yield 3.5% --growth 4% --risk-free-rate 2%
      wacc estimate premium --dividend-yield 3.5% --growth 4% \\
        --initial-growth 8% --fade-years 10
    """
    run_estimate("premium", locals())


command = typer.Typer(
    help="""Estimate a parameter from files of prices, yields or returns.

    \b
    Examples:
      wacc estimate average yields.csv --window 5y --frequency weekly
      wacc estimate beta prices.csv --market Index --window 3y
      wacc estimate spread index.csv --government bunds.csv --window 5y
      wacc estimate premium --dividend-yield 3.5% --growth 4%
    """,
    no_args_is_help=True,
    rich_markup_mode=None,
)
for _name, _function in (
    ("average", average),
    ("beta", estimate_beta.command),
    ("pure-play", estimate_beta.pure_play),
    ("spread", spread),
    ("premium", premium),
):
    command.command(_name)(_function)
