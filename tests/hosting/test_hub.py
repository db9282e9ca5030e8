"""The shipped hub settings, with a stand-in for the machine's accounts. Needs configurable-http-proxy on PATH."""

import sys
from contextlib import ExitStack
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.harness import kernels_under, unused_port, wait_until, watched_page

SHIPPED = Path(__file__).resolve().parents[2] / "hub" / "jupyterhub_config.py"
SETTINGS = """
load_subconfig({shipped!r})
c.JupyterHub.bind_url = "http://127.0.0.1:{0}/"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{1}/"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{2}"
c.JupyterHub.authenticator_class = "dummy"
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args += ["--allow-root"]
"""


def test_two_users_have_their_own_lessons_and_state(launch, browser, tmp_path):
    ports = [unused_port() for _ in range(3)]
    settings = SETTINGS.format(*ports, shipped=str(SHIPPED), homes=str(tmp_path / "{username}"))
    (tmp_path / "settings.py").write_text(settings, encoding="utf-8")
    hub = launch(sys.executable, "-m", "jupyterhub", "-f", "settings.py", port=ports[0])
    url = f"http://127.0.0.1:{ports[0]}/"
    assert wait_until(lambda: "JupyterHub is now running" in (tmp_path / f"{ports[0]}.log").read_text("utf-8"))

    def log_in(name):
        page = pages.enter_context(watched_page(browser, url))
        page.get_by_label("Username").fill(name)
        page.get_by_label("Password").fill("any")
        page.get_by_label("Password").press("Enter")
        page.locator("a[href$='03-turkey-covid.ipynb']").click()
        page.wait_for_selector(".vx-chart path.line")
        assert page.url.startswith(f"{url}user/{name}/voila/render/")
        return page

    with ExitStack() as pages:
        ayla, baran = log_in("ayla"), log_in("baran")
        assert len({kernel.ppid() for kernel in kernels_under(hub.pid)}) == 2
        untouched = baran.locator(".vx-strip").inner_text()
        ayla.get_by_role("slider", name="R0").first.press("End")
        expect(ayla.locator(".vx-strip")).to_contain_text("Changed")
        assert baran.locator(".vx-strip").inner_text() == untouched

        hers = ayla.locator(".vx-strip").inner_text()
        baran.get_by_role("slider", name="R0").first.press("Home")
        expect(baran.locator(".vx-strip")).to_contain_text("Changed")
        assert baran.locator(".vx-strip").inner_text() != ayla.locator(".vx-strip").inner_text() == hers

        assert baran.request.get(ayla.url).status == 403
        ayla.close()
        assert wait_until(lambda: len(kernels_under(hub.pid)) == 1)
