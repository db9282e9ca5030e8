"""`vaxlab serve` under a prefix, behind the nginx settings that the manual gives, with HTTPS."""

import re
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.browser.harness import PATIENCE, running, unused_port, wait_until

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "hosting.md"
LESSON = "voila/render/03-turkey-covid.ipynb"
CERTIFY = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out certificate.pem"
NGINX = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {{}}
http {{
    access_log off; {temporary}
    ssl_certificate certificate.pem; ssl_certificate_key key.pem;
    server {{ listen 127.0.0.1:{front} ssl; {location} }}
    server {{
        listen 127.0.0.1:{course} ssl; listen 127.0.0.1:{other} ssl;
        default_type text/html;
        return 200 '<iframe src="{lesson}" width="1100" height="700"></iframe>';
    }}
}}"""


@pytest.fixture
def site(launch, browser, tmp_path):
    """One place. To a browser, `localhost` and `127.0.0.1` are different sites."""
    ports = {name: unused_port() for name in ("front", "course", "other")}
    url, course = f"https://127.0.0.1:{ports['front']}/vaxlab/", f"https://localhost:{ports['course']}"
    options = ["--base-url", "/vaxlab/", "--token", "--embed-in", course, "--max-learners", "1"]
    with running(options=options, env={"VAXLAB_TOKEN": "sesame"}) as server:
        (location,) = re.findall(r"```nginx\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
        settings = NGINX.format(
            **ports,
            location=location.replace("http://127.0.0.1:8866", server.base.removesuffix("/vaxlab/")),
            temporary=" ".join(f"{k}_temp_path {k};" for k in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")),
            lesson=f"{url}{LESSON}?token=sesame",
        )
        (tmp_path / "nginx.conf").write_text(settings, encoding="utf-8")
        subprocess.run(CERTIFY.split(), cwd=tmp_path, check=True, capture_output=True)
        launch("nginx", "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr", port=ports["front"])
        with browser.new_context(ignore_https_errors=True) as context:
            context.set_default_timeout(PATIENCE * 1000)
            other = f"https://localhost:{ports['other']}"
            yield SimpleNamespace(server=server, url=url, course=course, other=other, new_page=context.new_page)


def move_a_slider(page):
    page.get_by_role("slider", name="R0").first.press("End")
    expect(page.locator(".vx-strip")).to_contain_text("Changed")


def test_a_learner_types_the_token_and_works_under_the_prefix(site):
    page, faults = site.new_page(), []
    page.goto(site.url)
    page.get_by_label("Token").fill("sesame")
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url.startswith((site.url, "blob:")) or faults.append(request.url))
    page.on("response", lambda response: response.status < 400 or faults.append(response.url))
    page.get_by_role("button", name="Join the class").click()
    page.locator(f"a[href$='{LESSON}']").click()
    move_a_slider(page)

    second = site.new_page()
    assert second.goto(site.url + LESSON).status == 503
    expect(second.locator("h1")).to_have_text("The class is full")
    with second.expect_navigation() as again:
        second.get_by_role("link", name="Try again").click()
    assert again.value.status == 503
    page.close()
    assert wait_until(lambda: not site.server.kernels())
    second.get_by_role("link", name="Try again").click()
    move_a_slider(second)
    assert second.reload().status == 200
    move_a_slider(second)
    assert not faults


def test_only_the_named_site_can_frame_a_lesson(site):
    page = site.new_page()
    page.goto(site.course)
    move_a_slider(page.frame_locator("iframe"))
    with page.expect_console_message(lambda message: "frame-ancestors" in message.text):
        page.goto("about:blank")
        assert wait_until(lambda: not site.server.kernels())
        page.goto(site.other)
    assert wait_until(lambda: not site.server.kernels())
