"""The sectors, approaches and cases that a value holds for, in a few words."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from math import prod

from wacc_cli.findings import listing
from wacc_cli.model.labels import Axes, Context


def applies_to(axes: Axes, contexts: Iterable[Context]) -> str:
    """`mobile and fixed, low`, or `all`. A blank in a context stands for each label of its axis."""
    every = (axes.sectors, axes.approaches, axes.cells or axes.labels["case"])
    spelled_out = {
        tuple(axes.labels_at(Context(*labels)).values()): None
        for context in contexts
        for labels in product(
            *([own] if own else each for own, each in zip(context, every, strict=True))
        )
        if labels[2] in every[2]
    }
    sizes = [
        len(axes.labels[axis]) for axis in ("sector", "approach", *(axes.scenarios or ["case"]))
    ]
    return _summary(list(spelled_out), sizes) or "all"


def _summary(combinations: list[tuple[str, ...]], sizes: list[int]) -> str:
    """Axes whose labels all occur are left out. What is no full rectangle is listed in parts."""
    axes = [list(dict.fromkeys(labels)) for labels in zip(*combinations, strict=True)]
    if not combinations or len(combinations) == prod(map(len, axes)):
        named = [labels for labels, size in zip(axes, sizes, strict=False) if len(labels) < size]
        return ", ".join(map(listing, named))
    axis = next(index for index, labels in enumerate(axes) if len(labels) > 1)
    return "; ".join(
        _summary([labels for labels in combinations if labels[axis] == label], sizes)
        for label in axes[axis]
    )
