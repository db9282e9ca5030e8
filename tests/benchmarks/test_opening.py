"""How long a lone learner waits for the first chart, beside a notebook of one chart in plain Voilà."""

import subprocess
import sys
import time
from contextlib import suppress
from urllib.request import urlopen

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from tests.benchmarks.measure import report
from tests.browser.harness import chromium, running, unused_port, wait_until

ONE_CHART = "import bqplot.pyplot as plt\nfigure = plt.figure()\nplt.plot([0.0, 1.0], [0.0, 1.0])\nfigure"


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


def waits(browser, url):
    """The median of five visits with an empty cache: seconds to the first text, and to the first chart."""
    times = []
    for _ in range(5):
        with browser.new_context() as context:
            page, start = context.new_page(), time.monotonic()
            devtools = context.new_cdp_session(page)
            devtools.send("Network.enable")
            devtools.send("Network.setBlockedURLs", {"urls": ["https://*"]})  # Plain Voilà asks a CDN for icons.
            page.goto(url, wait_until="commit")
            page.wait_for_selector("body *")
            first = time.monotonic() - start
            page.wait_for_function("document.querySelector('.bqplot path.line')?.getAttribute('d')")
            times.append((first, time.monotonic() - start))
        time.sleep(2)
    return np.median(times, axis=0)


@pytest.fixture(scope="module")
def plain(browser, tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("plain"), unused_port()
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(new_notebook(cells=[new_code_cell(ONE_CHART)], metadata=kernel), folder / "one.ipynb")
    command = [sys.executable, "-m", "voila", "--no-browser", "--Voila.ip=127.0.0.1", f"--port={port}", str(folder)]

    def is_up():
        with suppress(OSError), urlopen(f"http://127.0.0.1:{port}/"):
            return True

    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as server:
        try:
            assert wait_until(is_up)
            return waits(browser, f"http://127.0.0.1:{port}/voila/render/one.ipynb")[1]
        finally:
            server.terminate()


@pytest.mark.parametrize("name", ["00-start", "03-turkey-covid", "04-denmark-covid", "05-network-covid"])
def test_the_first_chart(browser, plain, name):
    with running("serve") as server:
        title, chart = waits(browser, server.lesson_url(name))
        assert "Traceback" not in server.output()
    report(f"{name}, the title", title)
    report(f"{name}, the first chart", chart)
    print(f"plain Voilà: {1000 * plain:,.0f} ms; {chart / plain:.2f} times as long (aim: at most 1.3)", end=" ")
