"""The charts with two numeric axes. Each function returns its legend."""

from __future__ import annotations

from datetime import date
from itertools import cycle
from typing import Any

import numpy
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

from wacc_cli.output.charts.bars import Legend, reference_lines
from wacc_cli.output.charts.kinds import Axis, Histogram, Lines
from wacc_cli.output.charts.style import (
    COLOURS,
    DARK,
    DASHES,
    INK,
    LIGHT,
    MARKERS,
    MUTED,
    axis_label,
    scale,
)

FEW_POINTS = 12  # so few that each gets a dot


def _scaled(values: Any, axis: Axis) -> Any:
    if len(values) and isinstance(values[0], date):
        return list(values)
    return numpy.asarray(values, dtype=float) * scale(axis)


def lines(axes: Axes, chart: Lines) -> Legend:
    legend: Legend = []
    crowded = len(chart.lines) > len(COLOURS)
    for line, colour, dashes in zip(chart.lines, cycle(COLOURS), cycle(DASHES)):
        x, y = _scaled(line.x, chart.x_axis), _scaled(line.y, chart.y_axis)
        if crowded:
            (drawn,) = axes.plot(x, y, color=MUTED, linewidth=0.5, alpha=0.5)
            legend = [(drawn, f"Each of {len(chart.lines)} series")]
            continue
        # A line through two points is a level, such as an average, and they are no observations.
        level = len(y) == 2 and y[0] == y[1]
        dot = "o" if len(y) <= FEW_POINTS and not level else ""
        (drawn,) = axes.plot(x, y, color=colour, linestyle=dashes, marker=dot, markersize=3.5)
        legend.append((drawn, line.label))
        if line.band:
            lower, upper = (_scaled(edge, chart.y_axis) for edge in line.band)
            axes.fill_between(x, lower, upper, color=colour, alpha=0.14, linewidth=0)
    for name, marker in zip(dict.fromkeys(mark[0] for mark in chart.marks), cycle(MARKERS)):
        x = _scaled([mark[1] for mark in chart.marks if mark[0] == name], chart.x_axis)
        y = _scaled([mark[2] for mark in chart.marks if mark[0] == name], chart.y_axis)
        (drawn,) = axes.plot(x, y, marker, color=INK, markerfacecolor="white", markersize=7)
        legend.append((drawn, name))
    if any(len(line.x) and isinstance(line.x[0], date) for line in chart.lines):
        locator = AutoDateLocator(minticks=3, maxticks=9)  # type: ignore[no-untyped-call]
        axes.xaxis.set_major_locator(locator)
        axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
    _keep_flat_lines_flat(axes)
    axes.set(xlabel=axis_label(chart.x_axis), ylabel=axis_label(chart.y_axis, 36))
    axes.grid()
    return legend


def _keep_flat_lines_flat(axes: Axes) -> None:
    """Left alone, the axis would magnify a float's last digit into a trend."""
    bottom, top = axes.get_ylim()
    if top - bottom < 1e-6 * abs(top):
        axes.set_ylim(bottom - 0.05 * abs(top), top + 0.05 * abs(top))


def histogram(axes: Axes, chart: Histogram) -> Legend:
    share = Axis("Share of draws", "rate")
    if len(chart.shares):
        heights, edges = _scaled(chart.shares, share), _scaled(chart.edges, chart.axis)
        axes.stairs(heights, edges, fill=True, color=LIGHT)
        axes.stairs(heights, edges, color=DARK, linewidth=0.7)
    axes.set(xlabel=axis_label(chart.axis), ylabel=axis_label(share))
    axes.grid(axis="y")
    return reference_lines(axes, chart.axis, chart.marks)
