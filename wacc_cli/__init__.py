"""The cost of capital that regulators allow network operators. See docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wacc_cli.findings import Finding, WaccError
from wacc_cli.version import __version__

if TYPE_CHECKING:
    from wacc_cli.api.checking import check
    from wacc_cli.api.decision import Decision, load
    from wacc_cli.api.result import Result

__all__ = ["Decision", "Finding", "Result", "WaccError", "__version__", "check", "load"]

# Imported on first use, so that a command loads only what it needs.
_HOMES = {
    "Decision": "decision",
    "load": "decision",
    "Result": "result",
    "check": "checking",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"wacc_cli.api.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
