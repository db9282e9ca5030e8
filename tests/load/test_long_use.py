"""One learner who never stops. It runs only when named: `pytest tests/load/test_long_use.py -s -n0`."""

import asyncio

from tests.browser.harness import running
from tests.load.learner import Learner

MOVES = 2000


def test_memory_and_widgets_stay_flat():
    async def work(server):
        learner, seen = Learner(server.base, 1, 90), {}
        await learner.arrive("03-turkey-covid.ipynb", [])
        (kernel,) = server.kernels()
        while learner.moves < MOVES:
            await learner.move(rest=(0, 0), slider=learner.moves // 5)
            if learner.moves % 50 == 0:
                await learner.read_through()
            if learner.moves % 500 == 0:
                await learner.load_widgets()
                seen[learner.moves] = kernel.memory_full_info().uss / 1e6, len(learner.widgets)
        return seen

    with running() as server:
        seen = asyncio.run(work(server))
    for moves, (megabytes, widgets) in seen.items():
        print(f"\nAfter {moves} moves: {megabytes:.1f} MB of the kernel's own, {widgets} widgets", end=" ")
    (early, few), (late, many) = seen[500], seen[MOVES]
    assert late < 1.05 * early
    assert many <= 1.01 * few
