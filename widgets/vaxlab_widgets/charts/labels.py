"""Finding room for a label. Everything here is in pixels."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from vaxlab.arrays import Array

Align = Literal["start", "middle", "end"]
Box = tuple[float, float, float, float]
"""Left, right, bottom and top."""

_HALF_HEIGHT = 8
_SHIFT: dict[Align, float] = {"start": 0, "middle": 0.5, "end": 1}
# Beside an anchor, in order of preference.
_SIDES: tuple[tuple[Align, float, float], ...] = (
    ("start", 8, 11),
    ("end", -8, 11),
    ("middle", 0, 14),
    ("start", 10, 0),
    ("end", -10, 0),
    ("start", 8, -12),
    ("end", -8, -12),
    ("middle", 0, -15),
    ("start", 8, 28),
    ("end", -8, 28),
    ("start", 8, -29),
    ("end", -8, -29),
)


def text_width(text: str) -> float:
    """A little more than a chart's 13 px type takes."""
    return (
        sum(4 if each in " .,:;il’()jtfr1" else 11.5 if each in "mwMW%" else 8.3 for each in text) + text.count("1") * 2
    )


def box_of(text: str, at: tuple[float, float], align: Align) -> Box:
    left = at[0] - _SHIFT[align] * text_width(text)
    return left, left + text_width(text), at[1] - _HALF_HEIGHT, at[1] + _HALF_HEIGHT


def along(x: Array, y: Array) -> Array:
    """Points spread evenly along a line, close enough that no label fits between two."""
    known = np.isfinite(x + y)
    x, y = np.clip(x[known], -2000, 2000), np.clip(y[known], -2000, 2000)
    if not len(x):
        return np.empty((0, 2))
    travelled = np.concatenate([[0], np.hypot(np.diff(x), np.diff(y)).cumsum()])
    stops = np.arange(0, travelled[-1] + 1, 8)
    return np.column_stack([np.interp(stops, travelled, x), np.interp(stops, travelled, y)])


def clear_spot(
    text: str, anchors: Array, ink: Array, taken: Sequence[Box], size: tuple[float, float]
) -> tuple[tuple[float, float], Align]:
    """The place within `size`, beside one of the anchors, that covers the least ink and no other label."""
    width = text_width(text)
    shifts, dx, dy = np.array([(_SHIFT[align], x, y) for align, x, y in _SIDES]).T
    wanted_left, wanted_y = (anchors[:, :1] + dx - shifts * width).ravel(), (anchors[:, 1:] + dy).ravel()
    left = np.clip(wanted_left, 2, max(size[0] - width, 2))
    y = np.clip(wanted_y, _HALF_HEIGHT, size[1] - _HALF_HEIGHT / 2)
    across = np.abs(ink[:, 0] - (left + width / 2)[:, None]) < width / 2 + 2
    cost = 30.0 * (across & (np.abs(ink[:, 1] - y[:, None]) < _HALF_HEIGHT + 1)).sum(axis=1)
    for other in taken:
        cost += 5000 * ((left < other[1] + 4) & (left + width + 4 > other[0]) & (abs(y - sum(other[2:]) / 2) < 16))
    cost += np.abs(left - wanted_left) / 2 + np.abs(y - wanted_y) * 2
    cost += np.add.outer(np.arange(len(anchors)) * 1.5, np.abs(dy) + np.arange(len(_SIDES)) * 2).ravel()
    best = int(cost.argmin())
    align = _SIDES[best % len(_SIDES)][0]
    return (float(left[best] + _SHIFT[align] * width), float(y[best])), align
