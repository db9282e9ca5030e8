"""Long work is a generator of short pieces, so that whoever drives it can show progress, or stop."""

from collections.abc import Callable, Generator
from typing import TypeVar

T = TypeVar("T")
Work = Generator[float, None, T]
"""Yields the share that is done between its pieces, and returns the result."""


def finish(work: Work[T], progress: Callable[[float], object] | None = None) -> T:
    try:
        while True:
            done = next(work)
            if progress:
                progress(done)
    except StopIteration as stop:
        result: T = stop.value
        return result


def part(work: Work[T], index: int, count: int) -> Work[T]:
    """One of `count` equal parts of some larger work."""
    if index:
        yield index / count
    try:
        while True:
            yield (index + next(work)) / count
    except StopIteration as stop:
        result: T = stop.value
        return result
