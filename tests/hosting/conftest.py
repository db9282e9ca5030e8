"""Tests behind real nginx and JupyterHub, on loopback. They run only when named: pytest tests/hosting -n0"""

import shutil
import socket
import subprocess
from contextlib import ExitStack, suppress

import pytest
from playwright.sync_api import expect

from tests.browser.harness import PATIENCE, chromium, wait_until

expect.set_options(timeout=PATIENCE * 500)


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture
def launch(tmp_path):
    """`launch(program, *arguments, port=…)`: a process that listens on that port until the test ends."""

    def listening(port):
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return True
        return False

    def start(program, *arguments, port):
        assert shutil.which(program), f"These tests need {program} on PATH."
        log = tmp_path / f"{port}.log"
        with log.open("wb") as output:
            process = subprocess.Popen([program, *arguments], cwd=tmp_path, stdout=output, stderr=subprocess.STDOUT)
        stack.callback(process.wait, PATIENCE)
        stack.callback(process.terminate)
        wait_until(lambda: listening(port) or process.poll() is not None)
        assert listening(port), log.read_text("utf-8", "replace")
        return process

    with ExitStack() as stack:
        yield start
