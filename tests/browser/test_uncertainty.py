import re

from playwright.sync_api import expect


def test_the_analyses_in_a_browser(open_lesson, tmp_path):
    page = open_lesson("08-uncertainty")
    heat_map = page.locator(".vx-clickable")
    heat_map.scroll_into_view_if_needed()
    expect(heat_map).to_contain_text("Break-even")
    heat_map.locator(".bqplot.figure").click()
    expect(page.locator(".vx-context")).to_contain_text("R0 and price per dose")

    cloud = page.locator(".vx-step", has_text="Number of draws")
    cloud.get_by_role("button", name="Run the draws").click()
    expect(cloud).to_contain_text("Over 2,000 draws")
    cloud.get_by_role("slider", name="R0").press("ArrowRight")
    expect(cloud).to_contain_text("out of date")
    expect(cloud.locator(".vx-result").first).to_have_class(re.compile("vx-outdated"))

    (file := tmp_path / "mine.csv").write_text("draw;strategy;cost;QALYs\n1;A;0;0\n1;B;10;0,5\n")
    page.locator(".vx-own input[type=file]").set_input_files(file)
    expect(page.locator(".vx-own")).to_contain_text("20 per unit of effect")
