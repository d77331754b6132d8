"""The one type for errors and warnings, and the one exception that carries them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

Severity = Literal["error", "warning"]
_MOST_COMPARED = 300  # keeps a suggestion quick among thousands of names


class Place(NamedTuple):
    """A position in a file, or an option's name. Lines and columns count from 1; 0 is unknown."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column or 1}" if self.line else self.file


class Finding(NamedTuple):
    """A problem with the input. The message gives the cause, then the remedy."""

    severity: Severity
    rule: str
    message: str
    place: Place | None = None

    def __str__(self) -> str:
        text = self.message if self.severity == "error" else f"warning: {self.message}"
        return f"{self.place}: {text}" if self.place else text


class WaccError(Exception):
    """The input cannot be used. `findings` holds every problem that was found."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def error(rule: str, message: str, place: Place | None = None) -> Finding:
    return Finding("error", rule, message, place)


def warning(rule: str, message: str, place: Place | None = None) -> Finding:
    return Finding("warning", rule, message, place)


def refusal(rule: str, message: str, place: Place | None = None) -> WaccError:
    """The exception for a single error: `raise refusal(...)`."""
    return WaccError([error(rule, message, place)])


def in_file_order(findings: Iterable[Finding]) -> list[Finding]:
    """Findings by position, each once."""
    return sorted(dict.fromkeys(findings), key=lambda finding: finding.place or Place(""))


def closest(word: str, known: Iterable[str], likeness: float = 0.7) -> str | None:
    """The known word that `word` is probably a mistyping of."""
    from difflib import get_close_matches

    word = word.casefold()[:100]
    folded = {candidate.casefold(): candidate for candidate in known if len(candidate) < 150}
    candidates = list(folded)
    if len(candidates) > _MOST_COMPARED:
        candidates = [other for other in candidates if other[:2] == word[:2]][:_MOST_COMPARED]
    matches = get_close_matches(word, candidates, n=1, cutoff=likeness)
    return folded[matches[0]] if matches else None


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The remedy for an unknown word: the likely one, or else the choices."""
    choices = list(known)
    if match := closest(word, choices):
        return f"did you mean {match}?"
    # Statistical offices name a series by a key such as M,MCBY,IE.
    if keyed := [choice for choice in choices if "," in choice and word in choice.split(",")]:
        return f"did you mean {listing(keyed, 'or')}?"
    return f"choose from {listing(choices, 'or')}" if choices else "there are none to choose from"


def listing(words: Iterable[str], conjunction: str = "and", most: int = 15) -> str:
    """`a, b and c`, cut short after `most` words."""
    items = list(words)
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most} more"]
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"
