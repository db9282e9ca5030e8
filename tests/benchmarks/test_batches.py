from dataclasses import replace

import numpy as np
import pytest

import vaxlab
from tests.benchmarks.measure import report, seconds
from tests.studies import turkey_reference

TURKEY = vaxlab.load("turkey-covid")
SAMPLE = 40


def solve_ivp_loop(study, reference, varied):
    """Seconds for the whole batch, scaled up from its first runs, and the deaths in those."""

    def loop():
        scenarios = [study.scenario(**{name: each[run] for name, each in varied.items()}) for run in range(SAMPLE)]
        return [reference.outcome(one, each.id)["deaths"] for one in scenarios for each in study.decision.strategies]

    taken, deaths = seconds(loop, repeats=1)
    return taken * len(next(iter(varied.values()))) / SAMPLE, deaths


def test_a_batch_of_1000():
    rng = np.random.default_rng(1)
    varied = {"r0": rng.uniform(1.5, 5, 1000), "coverage": rng.uniform(0, 1, 1000)}
    ours, table = seconds(lambda: replace(TURKEY).batch(**varied))
    peer, deaths = solve_ivp_loop(TURKEY, turkey_reference, varied)
    assert table.deaths.to_numpy()[: len(deaths)] == pytest.approx(deaths, rel=2e-3)
    report("Turkey, a batch of 1,000", ours, peer, "solve_ivp loop", "100 times")
