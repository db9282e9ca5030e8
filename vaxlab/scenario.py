"""Everything that a learner has chosen."""

from dataclasses import dataclass

import numpy as np

from vaxlab.arrays import Tables
from vaxlab.inputs import Value
from vaxlab.sealed import Sealed

VIEWPOINT = ("strategy", "perspective", "threshold")
"""The choices that change how a run is judged, and never the run."""


@dataclass(frozen=True, eq=False)
class Scenario:
    """Immutable and already valid: make one with `Study.scenario`. `strategy` is the one in focus."""

    study: str
    inputs: Sealed[Value]
    tables: Tables
    strategy: str
    perspective: str
    threshold: float

    def __getitem__(self, name: str) -> Value:
        value: Value = getattr(self, name) if name in VIEWPOINT else self.inputs[name]
        return value

    def differences(self, other: "Scenario") -> list[str]:
        """The names of the inputs, choices and tables that differ in another scenario of the same study."""
        values = [name for name in (*self.inputs, *VIEWPOINT) if self[name] != other[name]]
        tables = [name for name, table in self.tables.items() if not np.array_equal(table, other.tables[name])]
        return values + tables

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.study == other.study and not self.differences(other)

    def __hash__(self) -> int:
        return hash((self.study, *self.inputs.values(), self.strategy, self.perspective, self.threshold))
