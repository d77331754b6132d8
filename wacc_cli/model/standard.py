"""The standard WACC model: its figures, and the table of formulas that ties them together."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from wacc_cli.model.functions import DEBT_TO_EQUITY, LEVER, UNLEVER
from wacc_cli.model.values import Scalar, Unit, brief

# fmt: off
# The first row whose conditions hold gives a figure's formula. A condition is a method
# choice, or figures of which the file must give one.
FORMULAS: tuple[tuple[str, str, str], ...] = (
    ("risk_free_rate", "nominal(real_risk_free_rate, inflation)", "real_risk_free_rate"),
    ("real_risk_free_rate", "real(risk_free_rate, inflation)", "risk_free_rate"),

    ("total_market_return", "nominal(real_total_market_return, inflation)", "real_total_market_return"),
    ("total_market_return", "nominal(real_total_market_return, inflation)", "terms=real equity_risk_premium"),
    ("total_market_return", "risk_free_rate{investor_tax} + equity_risk_premium", "equity_risk_premium"),
    ("real_total_market_return", "real_risk_free_rate + equity_risk_premium", "terms=real equity_risk_premium"),
    ("real_total_market_return", "real(total_market_return, inflation)", "total_market_return equity_risk_premium"),
    ("equity_risk_premium", "real_total_market_return - real_risk_free_rate", "terms=real total_market_return real_total_market_return"),
    ("equity_risk_premium", "total_market_return - risk_free_rate{investor_tax}", "total_market_return real_total_market_return"),

    ("gearing", "debt_to_equity / (1 + debt_to_equity)", "debt_to_equity"),
    ("debt_to_equity", DEBT_TO_EQUITY, "gearing"),
    ("debt_beta", "0", ""),
    ("equity_beta", LEVER, "asset_beta"),
    ("asset_beta", UNLEVER, "equity_beta"),

    ("real_cost_of_equity", "real(cost_of_equity, inflation)", "terms=real cost_of_equity"),
    ("real_cost_of_equity", "{risk_free} + equity_beta * {premium}", "terms=real"),
    ("cost_of_equity", "nominal(real_cost_of_equity, inflation)", "terms=real"),
    ("cost_of_equity", "{risk_free_after_tax} + equity_beta * {premium}", ""),
    ("cost_of_equity_pre_tax", "cost_of_equity / (1 - tax_rate * (1 - gamma))", "imputation=officer"),
    ("cost_of_equity_pre_tax", "cost_of_equity / (1 - tax_rate)", ""),

    ("issuance_cost", "0%", ""),
    ("real_cost_of_debt", "real(cost_of_debt, inflation)", "terms=real cost_of_debt"),
    ("real_cost_of_debt", "{risk_free} + debt_premium + issuance_cost", "terms=real"),
    ("cost_of_debt", "nominal(real_cost_of_debt, inflation)", "terms=real"),
    ("cost_of_debt", "{risk_free} + debt_premium + issuance_cost", ""),
    ("debt_premium", "real_cost_of_debt - {risk_free} - issuance_cost", "terms=real real_cost_of_debt cost_of_debt"),
    ("debt_premium", "cost_of_debt - {risk_free} - issuance_cost", "cost_of_debt"),
    ("cost_of_debt_post_tax", "cost_of_debt * (1 - tax_rate)", ""),

    ("real_wacc_vanilla", "(1 - gearing) * real_cost_of_equity + gearing * real_cost_of_debt", "terms=real"),
    ("wacc_vanilla", "nominal(real_wacc_vanilla, inflation)", "terms=real"),
    ("wacc_vanilla", "(1 - gearing) * cost_of_equity + gearing * cost_of_debt", ""),
    ("wacc_post_tax", "(1 - gearing) * cost_of_equity_pre_tax * (1 - tax_rate) + gearing * cost_of_debt_post_tax", "imputation=officer"),
    ("wacc_post_tax", "(1 - gearing) * cost_of_equity + gearing * cost_of_debt_post_tax", ""),
    ("wacc_pre_tax", "wacc_post_tax / (1 - tax_rate)", ""),

    *(
        (f"real_{name}", f"real({name}, inflation)", "")
        for name in ("cost_of_equity", "cost_of_debt", "wacc_vanilla", "wacc_post_tax", "wacc_pre_tax")
    ),
)
# fmt: on
LEVERAGE = {"miller": "debt_to_equity", "hamada": "debt_to_equity * (1 - tax_rate)"}


class Method(NamedTuple):
    """A decision's methodology choices, but for its rounding."""

    levering: str | None = None
    headline: str = "wacc_pre_tax"
    terms: str = "nominal"
    capm: str = "classical"
    country_premium: str | None = None
    imputation: str | None = None


class Rule(NamedTuple):
    """A formula that applies if the file gives one of `given`, or if `given` is empty.

    `formula` is None where the method does not say how to lever a beta.
    """

    formula: str | None
    given: tuple[str, ...]


def _terms(method: Method) -> dict[str, str]:
    """What the method makes of the names in braces."""
    risk_free = "real_risk_free_rate" if method.terms == "real" else "risk_free_rate"
    premium = "equity_risk_premium"
    if method.country_premium == "risk_free_rate":
        risk_free = f"({risk_free} + country_risk_premium)"
    elif method.country_premium == "equity_risk_premium":
        premium = f"({premium} + country_risk_premium)"
    investor_tax = " * (1 - investor_tax_rate)" if method.capm == "brennan_lally" else ""
    return {
        "risk_free": risk_free,
        "premium": premium,
        "investor_tax": investor_tax,
        "risk_free_after_tax": risk_free + investor_tax,
        "leverage": LEVERAGE.get(method.levering or "", ""),
    }


@cache
def rules(method: Method) -> Mapping[str, list[Rule]]:
    """Each figure's formulas under a method, in order of precedence."""
    found: dict[str, list[Rule]] = {}
    terms = _terms(method)
    for figure, formula, conditions in FORMULAS:
        choices = [word.split("=") for word in conditions.split() if "=" in word]
        if all(getattr(method, key) == choice for key, choice in choices):
            known = method.levering or "{leverage}" not in formula
            given = tuple(word for word in conditions.split() if "=" not in word)
            rule = Rule(formula.format(**terms) if known else None, given)
            found.setdefault(figure, []).append(rule)
    return found


@cache
def inverses(method: Method) -> Mapping[str, tuple[str, ...]]:
    """For each figure, those that would settle it, and so must not be given beside it."""
    pairs = {(name, other) for name, found in rules(method).items() for rule in found
             for other in rule.given}  # fmt: skip
    pairs |= {(other, name) for name, other in pairs}
    return {name: tuple(sorted(b for a, b in pairs if a == name)) for name, _ in pairs}


class Standard(NamedTuple):
    """`unit` is None if either will do. `usual` spans what regulators set, with room to spare."""

    label: str
    unit: Unit | None
    usual: tuple[float, float] | None = None
    method: tuple[str, ...] = ()  # the method key, and the choices, that bring the figure in

    def usual_in_words(self, unit: Unit | None) -> str:
        ends = " to ".join(brief(end, unit, 0) for end in self.usual or ())
        return f"what regulators set ({ends})"


# In the order of a regulator's table.
FIGURES = {
    "inflation": Standard("Inflation", "rate", (-0.03, 0.15)),
    "real_risk_free_rate": Standard("Real risk-free rate", "rate", (-0.05, 0.10)),
    "risk_free_rate": Standard("Risk-free rate", "rate", (-0.02, 0.16)),
    "country_risk_premium": Standard(
        "Country risk premium",
        "rate",
        (-0.01, 0.12),
        ("country_premium", "risk_free_rate", "equity_risk_premium"),
    ),
    "real_total_market_return": Standard("Real total market return", "rate", (0.02, 0.15)),
    "total_market_return": Standard("Total market return", "rate", (0.03, 0.25)),
    "equity_risk_premium": Standard("Equity risk premium", "rate", (0.02, 0.15)),
    "gearing": Standard("Gearing", "rate", (-0.5, 0.85)),
    "debt_to_equity": Standard("Debt to equity", None, (-0.35, 6)),
    "tax_rate": Standard("Tax rate", "rate", (0, 0.6)),
    "investor_tax_rate": Standard("Investor tax rate", "rate", (0, 0.6), ("capm", "brennan_lally")),
    "gamma": Standard("Value of imputation credits", "number", (0, 1), ("imputation", "officer")),
    "asset_beta": Standard("Asset beta", "number", (0.1, 1.6)),
    "debt_beta": Standard("Debt beta", "number", (0, 0.4)),
    "equity_beta": Standard("Equity beta", "number", (0.15, 2.5)),
    "cost_of_equity": Standard("Cost of equity", "rate", (0.01, 0.30)),
    "cost_of_equity_pre_tax": Standard("Pre-tax cost of equity", "rate", (0.01, 0.40)),
    "real_cost_of_equity": Standard("Real cost of equity", "rate", (0, 0.25)),
    "debt_premium": Standard("Debt premium", "rate", (-0.01, 0.08)),
    "issuance_cost": Standard("Issuance cost", "rate", (0, 0.015)),
    "cost_of_debt": Standard("Cost of debt", "rate", (-0.01, 0.20)),
    "cost_of_debt_post_tax": Standard("Post-tax cost of debt", "rate", (-0.01, 0.20)),
    "real_cost_of_debt": Standard("Real cost of debt", "rate", (-0.04, 0.15)),
    "wacc_vanilla": Standard("Vanilla WACC", "rate", (0, 0.25)),
    "wacc_post_tax": Standard("Post-tax WACC", "rate", (0, 0.25)),
    "wacc_pre_tax": Standard("Pre-tax WACC", "rate", (0, 0.30)),
    "real_wacc_vanilla": Standard("Real vanilla WACC", "rate", (-0.02, 0.20)),
    "real_wacc_post_tax": Standard("Real post-tax WACC", "rate", (-0.02, 0.20)),
    "real_wacc_pre_tax": Standard("Real pre-tax WACC", "rate", (-0.02, 0.25)),
}
WACCS = tuple(name for name in FIGURES if "wacc" in name)

# The open interval outside which the formulas have no meaning.
LEGAL: dict[str, tuple[Fraction | None, Fraction | None]] = {
    "inflation": (Fraction(-1), None),
    "gearing": (None, Fraction(1)),
    "debt_to_equity": (Fraction(-1), None),
    "tax_rate": (None, Fraction(1)),
    "investor_tax_rate": (None, Fraction(1)),
}


def breach(name: str, least: Scalar, greatest: Scalar) -> tuple[Scalar, str, Fraction] | None:
    """The end that is not legal, with the side of the bound that it must be on, and the bound."""
    lower, upper = LEGAL.get(name, (None, None))
    if upper is not None and greatest >= upper:
        return greatest, "below", upper
    if lower is not None and least <= lower:
        return least, "above", lower
    return None


@cache
def figures(method: Method) -> Mapping[str, Standard]:
    """The figures that are standard under a method. Any other name is a decision's own."""
    return {
        name: figure
        for name, figure in FIGURES.items()
        if not figure.method or getattr(method, figure.method[0]) in figure.method[1:]
    }
