from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context

import numpy as np
import pytest

import vaxlab
from vaxlab import analyses

STUDY = vaxlab.load("iran-covid")


@contextmanager
def dask():
    from distributed import Client

    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        yield client.get_executor()


@pytest.mark.parametrize(
    "make", [lambda: ProcessPoolExecutor(2, get_context("spawn")), dask], ids=["processes", "dask"]
)
def test_an_executor_changes_no_number(make):
    with make() as executor:
        draws, grid = (
            analyses.psa(STUDY, draws=700, executor=executor),
            analyses.two_way(STUDY, "r0", "coverage", executor=executor),
        )
    assert np.array_equal(draws.cost, analyses.psa(STUDY, draws=700).cost)
    assert grid.equals(analyses.two_way(STUDY, "r0", "coverage"))
