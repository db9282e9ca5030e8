"""The dynamics over time."""

import numpy as np
from numpy.typing import NDArray

from vaxlab.arrays import Array
from vaxlab.numerals import plain, rounded
from vaxlab.result import Result
from vaxlab_widgets.charts.canvas import Canvas
from vaxlab_widgets.charts.palette import MUTED, colour
from vaxlab_widgets.charts.scale import Scale
from vaxlab_widgets.tables import Table


def over_time(canvas: Canvas, result: Result, pinned: Result | None, *, name: str, minor: bool = False) -> Table:
    """One curve, for the comparator and the strategy in focus."""
    decision, times = result.decision, result.dynamics.times

    def lines(of: Result) -> dict[str, Array]:
        arms = (decision.comparator.id, of.scenario.strategy)
        return {arm: of.dynamics.curves[name].values[0, decision.index(arm)] for arm in arms}

    now, before = lines(result), lines(pinned) if pinned else {}
    then = pinned.dynamics.times if pinned else times
    canvas.title, canvas.height = result.dynamics.curves[name].label, 170 if minor else 250
    x = Scale.exactly(times[0], max(times[-1], then[-1]), min(canvas.width // 70, 8))
    y = canvas.fit("y", np.concatenate([[0], *now.values(), *before.values()]))
    canvas.axes(x, y, result.dynamics.time_label, left=66)
    for arm, values in before.items():
        canvas.add("pinned", then, values, colour(decision, arm), 0.6)
    for arm, values in now.items():
        canvas.add("line", times, values, colour(decision, arm))
    for (arm, values), other in zip(now.items(), reversed(now.values()), strict=True):
        at = _apart(values, other, y)
        canvas.label(decision.arm(arm).label, times[at], values[at], colour(decision, arm))
    if before and len(then) == len(times):
        old, new = max(zip(before.values(), now.values(), strict=True), key=lambda pair: abs(pair[0] - pair[1]).max())
        if abs(old - new).max() > 0.02 * (y.high - y.low):
            at = _apart(old, new, y)
            canvas.label("Pinned", times[at], old[at], MUTED, bold=False)

    rows = np.unique(np.linspace(0, len(times) - 1, 13).round().astype(int))
    columns = [*(values[rows] for values in now.values()), *(np.interp(times[rows], then, v) for v in before.values())]
    header = [decision.arm(arm).label for arm in now] + [f"Pinned: {decision.arm(arm).label}" for arm in before]
    cells = [[plain(times[row]), *(rounded(round(each[i], 2)) for each in columns)] for i, row in enumerate(rows)]
    return Table([result.dynamics.time_label, *header], cells)


def _apart(line: Array, other: Array, y: Scale) -> NDArray[np.intp]:
    """Places along a line, those where it is furthest from the other line first."""
    places = np.unique(np.linspace(0, len(line) - 1, 15).round().astype(int))
    own, rest = (np.clip(y.share(each[places]), 0, 1) for each in (line, other))
    clear = np.where(own >= rest, own - rest, np.minimum(rest - own, 0.15) / 2).round(2)
    return places[np.lexsort((-places, -clear))]
