"""The screen: lessons and their components, for any study."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from vaxlab_widgets.country.page import YourCountry
    from vaxlab_widgets.exploring import explorer
    from vaxlab_widgets.lesson import Lesson
    from vaxlab_widgets.studies import AnyStudy

__all__ = ["AnyStudy", "Lesson", "YourCountry", "explorer"]
_MODULES = {"AnyStudy": "studies", "Lesson": "lesson", "YourCountry": "country.page", "explorer": "exploring"}


def __getattr__(name: str) -> object:
    """Import the widgets only when they are asked for, so that the command line starts quickly."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
