"""`wacc estimate beta` and `wacc estimate pure-play`."""

from typing import Annotated, Any

import typer

from wacc_cli.cli.market_options import (
    DateOrderOption,
    DecimalOption,
    EndOption,
    SeparatorOption,
    SheetOption,
    Text,
    Texts,
    WeekdayOption,
    run_estimate,
    switch,
    text_option,
)
from wacc_cli.cli.options import Format, FormatOption, OutputOption, PlotOption


def _text(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help, show_default=False)


SegmentOption = Annotated[
    Texts, text_option("--segment", "COLUMN", "A column of revenue shares. May be repeated.")
]


def command(
    prices: Annotated[
        list[str], typer.Argument(metavar="PRICES...", help="Files of share prices.")
    ],
    market: Annotated[
        list[str],
        _text(
            "INDEX",
            "The index: a column of the prices, a file, or FILE:COLUMN. SHARE=INDEX gives a "
            "share its own. May be repeated.",
        ),
    ],
    column: Annotated[
        Texts, _text("NAME", "Use this share only, or this price, such as Close. May be repeated.")
    ] = None,
    window: Annotated[
        Texts, _text("LENGTH", "3y, 18m, 26w or 90d up to --end. Default: all the data.")
    ] = None,
    end: EndOption = None,
    frequency: Annotated[Texts, _text("NAME", "daily (the default), weekly or monthly.")] = None,
    weekday: WeekdayOption = None,
    returns: Annotated[Text, _text("simple|log", "Default: simple.")] = None,
    multiply_by: Annotated[
        Texts, _text("NAME=RATE", "Convert a share or an index by a column or file of rates.")
    ] = None,
    divide_by: Annotated[Texts, _text("NAME=RATE", "The same, for the inverse rate.")] = None,
    errors: Annotated[Text, _text("ols|newey-west", "The standard errors. Default: ols.")] = None,
    lags: Annotated[Text, _text("N", "For newey-west. Default: by the number of returns.")] = None,
    checks: Annotated[
        bool, switch("--checks", "Add White's test, a GLS beta, and Dimson's test and beta.")
    ] = False,
    significance: Annotated[Text, _text("RATE", "The level of the checks. Default: 1%.")] = None,
    adjust: Annotated[Texts, _text("NAME", "none (the default), blume, vasicek or dimson.")] = None,
    toward: Annotated[Text, _text("1|peers", "For blume and vasicek. Default: 1.")] = None,
    prior_standard_error: Annotated[
        Text, _text("NUMBER", "For vasicek. Default: the spread of the group's betas.")
    ] = None,
    peers: Annotated[
        Text, _text("FILE", "A table with a row for each share: gearing, tax_rate and so on.")
    ] = None,
    levering: Annotated[Text, _text("miller|hamada", "Unlever by this formula.")] = None,
    debt_beta: Annotated[Text, _text("NUMBER", "Default: 0.")] = None,
    gearing: Annotated[Text, _text("RATE", "One gearing for every share.")] = None,
    tax_rate: Annotated[Text, _text("RATE", "One tax rate for every share.")] = None,
    net_debt: Annotated[Text, _text("FILE", "Net debt by date, a column for each share.")] = None,
    market_value: Annotated[Text, _text("FILE", "The value of equity, likewise.")] = None,
    gearing_from: Annotated[
        Text, _text("amounts|ratios", "What to average over the window. Default: amounts.")
    ] = None,
    weight: Annotated[
        Text, _text("COLUMN", "Add a mean weighted by market_value, or a column of --peers.")
    ] = None,
    liquidity: Annotated[
        bool, switch("--liquidity", "Add days traded, bid-ask spread and turnover.")
    ] = False,
    volume: Annotated[Text, _text("FILE", "Shares traded, if the price files lack them.")] = None,
    bid: Annotated[Text, _text("FILE", "Bid prices, likewise.")] = None,
    ask: Annotated[Text, _text("FILE", "Ask prices, likewise.")] = None,
    min_days_traded: Annotated[Text, _text("RATE", "Leave out shares that trade less.")] = None,
    max_bid_ask: Annotated[Text, _text("RATE", "Leave out shares with a wider spread.")] = None,
    min_turnover: Annotated[Text, _text("RATE", "Leave out shares with less turnover.")] = None,
    rolling: Annotated[bool, switch("--rolling", "Move the window along the dates.")] = False,
    grid: Annotated[
        bool, switch("--grid", "Try each --market, --window, --frequency and --adjust.")
    ] = False,
    forecast: Annotated[
        Text, _text("LENGTH", "Test which --window best forecasts the beta of this long ahead.")
    ] = None,
    pure_play: Annotated[
        Text, _text("METHOD", "A beta for each --segment: revenue, regression, index-a or index-b.")
    ] = None,
    segment: SegmentOption = None,
    threshold: Annotated[
        Texts, _text("SEGMENT=RATE", "For index-b: the share of revenue that earns no weight.")
    ] = None,
    date_order: DateOrderOption = None,
    decimal: DecimalOption = None,
    separator: SeparatorOption = None,
    sheet: SheetOption = None,
    format: FormatOption = Format.table,
    output: OutputOption = None,
    plot: PlotOption = None,
) -> None:
    """Estimate equity and asset betas from share prices.

    \b
    Examples:
      wacc estimate beta prices.csv --market Index --window 3y --end 2019-11-29
      wacc estimate beta both.csv --market BT=ftse.csv --market DTE=dax.csv
      wacc estimate beta prices.csv --market Index --peers p.csv --levering hamada
      wacc estimate beta prices.csv --market Index --rolling --window 2y
      wacc estimate beta prices.csv --market Index --grid --window 2y,5y
    """
    run_estimate("beta", locals(), doing="Estimating")


def pure_play(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A table of companies' betas and revenue shares.")
    ],
    method: Annotated[
        str, _text("revenue|regression", "Weight the betas by revenue, or regress them on it.")
    ],
    segment: SegmentOption = None,
    column: Annotated[Text, _text("NAME", "The column of betas. Default: asset_beta.")] = None,
    decimal: DecimalOption = None,
    sheet: SheetOption = None,
    format: FormatOption = Format.table,
    output: OutputOption = None,
    plot: PlotOption = None,
) -> None:
    """Estimate each line of business's beta from a table of betas.

    To start from prices, use `wacc estimate beta --pure-play`.

    \b
    Examples:
      wacc estimate pure-play p.csv --method revenue --segment mobile,fixed
      wacc estimate pure-play p.csv --method regression --segment mobile,other
    """
    run_estimate("pure_play", locals())
