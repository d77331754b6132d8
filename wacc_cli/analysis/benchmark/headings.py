"""Which figure a survey's heading names."""

from __future__ import annotations

from functools import cache

from wacc_cli.model.standard import FIGURES
from wacc_cli.reading.tables import column_name

# Headings that name two figures equally well.
UNCLEAR = {
    "beta": "equity_beta or asset_beta",
    "wacc": "wacc_pre_tax, wacc_post_tax, wacc_vanilla or real_wacc_pre_tax",
    "real_wacc": "real_wacc_pre_tax, real_wacc_post_tax or real_wacc_vanilla",
    "nominal_wacc": "wacc_pre_tax, wacc_post_tax or wacc_vanilla",
    "leverage": "gearing, for D/(D+E), or debt_to_equity",
}
_OTHER_NAMES = {
    "rfr": "risk_free_rate",
    "erp": "equity_risk_premium",
    "mrp": "equity_risk_premium",
    "market_risk_premium": "equity_risk_premium",
    "equity_premium": "equity_risk_premium",
    "tmr": "total_market_return",
    "dp": "debt_premium",
    "debt_risk_premium": "debt_premium",
    "d_e": "debt_to_equity",
    "taxes": "tax_rate",
    "corporate_tax": "tax_rate",
    "levered_beta": "equity_beta",
    "unlevered_beta": "asset_beta",
}
_IDLE_WORDS = {"nominal", "rate", "ratio", "of", "to"}
_JOINED = {"pretax": "pre_tax", "posttax": "post_tax", "riskfree": "risk_free"}


def figure_named(column: str) -> str | None:
    """The figure with a column's words in any order: `nominal_pre_tax_wacc` is wacc_pre_tax."""
    return _figures_by_words().get(_words(column))


def _words(column: str) -> tuple[str, ...]:
    spelled = "_".join(_JOINED.get(word, word) for word in column.split("_"))
    words = [word for word in spelled.split("_") if word not in _IDLE_WORDS]
    # Order matters in a ratio: equity to debt is not debt to equity.
    return tuple(words if set(words) in ({"debt", "equity"}, {"d", "e"}) else sorted(words))


@cache
def _figures_by_words() -> dict[tuple[str, ...], str]:
    labels = {column_name(figure.label): name for name, figure in FIGURES.items()}
    names = {**_OTHER_NAMES, **labels, **{name: name for name in FIGURES}}
    return {_words(heading): name for heading, name in names.items()}
