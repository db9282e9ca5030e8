"""The cost-effectiveness plane."""

import numpy as np
from numpy.typing import ArrayLike

from vaxlab.numerals import money
from vaxlab.result import Result
from vaxlab_widgets.charts.canvas import Canvas
from vaxlab_widgets.charts.palette import GREEN, MUTED, colour
from vaxlab_widgets.tables import Table, strategies_table


def plane(canvas: Canvas, result: Result, pinned: Result | None) -> Table:
    """The strategy in focus against the comparator. The line to it has the ICER as its slope."""
    decision, focus = result.decision, result.scenario.strategy
    effects, costs = np.array([(each.incremental_effect, each.incremental_cost) for each in (result, pinned) if each]).T
    frame(canvas, result, effects, costs)
    canvas.add("line", [0, effects[0]], [0, costs[0]], colour(decision, focus), 0.45)
    canvas.add("dot", 0, 0, colour(decision, decision.comparator.id))
    canvas.add("dot", effects[0], costs[0], colour(decision, focus))
    if pinned:
        canvas.add("ring", effects[1], costs[1], colour(decision, pinned.scenario.strategy), 0.7)
    canvas.label(decision.arm(focus).label, effects[0], costs[0], colour(decision, focus))
    canvas.label(decision.comparator.label, 0, 0, colour(decision, decision.comparator.id))
    label_threshold(canvas, result)
    if pinned:
        canvas.label("Pinned", effects[1], costs[1], MUTED, bold=False)
    return strategies_table(result, pinned)


def frame(canvas: Canvas, result: Result, effects: ArrayLike, costs: ArrayLike) -> None:
    """Axes that hold these points and some of every quadrant, and the threshold, with the side below it shaded."""
    currency, threshold = result.decision.currency, result.scenario.threshold
    canvas.title, canvas.height = f"Extra cost, {currency}", 320
    x, y = canvas.fit("x", _with_margin(effects)), canvas.fit("y", _with_margin(costs), currency)
    canvas.axes(x, y, result.outcomes.measure("incremental_effect").label)
    across = _threshold_ends(canvas, threshold)
    up = threshold * across
    canvas.add("area", [*across, x.high, x.high, across[0]], [*up, up[1], y.low, y.low], GREEN, 0.08)
    canvas.zero_lines()
    canvas.add("guide", across, up, MUTED)


def label_threshold(canvas: Canvas, result: Result) -> None:
    threshold = result.scenario.threshold
    enters, leaves = _threshold_ends(canvas, threshold)
    along = np.linspace(leaves, enters, 12)
    price = f": {money(threshold, result.decision.currency)} per {result.accounts.effect_unit}"
    canvas.label("Threshold" + price * (canvas.width > 480), along, threshold * along, MUTED, bold=False)
    corner = np.linspace(0.98, 0.6, 4)
    spots = [canvas.x.value(share) for share in corner], [canvas.y.value(0.02)] * len(corner)
    canvas.label("Cost-effective", *spots, GREEN, bold=False)


def _threshold_ends(canvas: Canvas, threshold: float) -> np.ndarray:
    """The effects at which the threshold's line enters and leaves the plane."""
    x, y = canvas.x, canvas.y
    if not threshold:
        return np.array([x.low, x.high])
    return np.clip([y.low / threshold, y.high / threshold], x.low, x.high)


def _with_margin(values: ArrayLike) -> list[float]:
    low, high = min(float(np.min(values)), 0), max(float(np.max(values)), 0)
    margin = 0.08 * (high - low) or 1
    return [low - margin, high + margin]
