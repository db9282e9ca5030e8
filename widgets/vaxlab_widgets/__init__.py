"""The screen: lessons and their components, for any study."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from vaxlab_widgets.lesson import Lesson

__all__ = ["Lesson"]


def __getattr__(name: str) -> object:
    """Import the widgets only when they are asked for, so that the command line starts quickly."""
    if name != "Lesson":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from vaxlab_widgets.lesson import Lesson

    return Lesson
