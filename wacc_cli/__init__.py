"""The cost of capital that regulators allow network operators. See docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wacc_cli.findings import Finding, WaccError
from wacc_cli.version import __version__

if TYPE_CHECKING:
    from wacc_cli.api.benchmark import benchmark
    from wacc_cli.api.beta import estimate_beta, estimate_pure_play
    from wacc_cli.api.checking import check
    from wacc_cli.api.decision import Decision, bundled_decisions, load
    from wacc_cli.api.estimates import estimate_average, estimate_premium, estimate_spread
    from wacc_cli.api.result import Result
    from wacc_cli.api.templates import init

__all__ = [
    "Decision",
    "Finding",
    "Result",
    "WaccError",
    "__version__",
    "benchmark",
    "bundled_decisions",
    "check",
    "estimate_average",
    "estimate_beta",
    "estimate_premium",
    "estimate_pure_play",
    "estimate_spread",
    "init",
    "load",
]

# Imported on first use, so that a command loads only what it needs.
_MODULES = {
    "benchmark": ("benchmark",),
    "beta": ("estimate_beta", "estimate_pure_play"),
    "checking": ("check",),
    "decision": ("Decision", "bundled_decisions", "load"),
    "estimates": ("estimate_average", "estimate_premium", "estimate_spread"),
    "result": ("Result",),
    "templates": ("init",),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"wacc_cli.api.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
