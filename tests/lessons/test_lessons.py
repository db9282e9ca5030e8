"""Every lesson, run in this process. nbval also runs each in a kernel, but moves no slider."""

import json
import re

import pytest

from tests.support import LESSONS, act, assert_presentable, ends_of, run_notebook, text_of, within, wrong_answers
from vaxlab.teaching.questions import Find, Write
from vaxlab_widgets.controls import Control
from vaxlab_widgets.elements import Html

NAMES = sorted(path.stem for path in LESSONS.glob("*.ipynb"))


@pytest.fixture(scope="module", params=NAMES)
def opened(request):
    variables, shown = run_notebook(request.param)
    return variables["lesson"], shown


@pytest.mark.parametrize("name", NAMES)
def test_a_notebook_stores_no_output_and_makes_no_formula_of_its_dollars(name):
    for cell in json.loads((LESSONS / f"{name}.ipynb").read_text(encoding="utf-8"))["cells"]:
        assert not cell.get("outputs")
        assert cell["cell_type"] == "code" or not re.search(r"(?<!\\\\)\$\d", "".join(cell["source"]))


def test_every_slider_goes_to_both_ends(opened):
    lesson, shown = opened
    for slider in dict.fromkeys(each for widget in shown for each in within(widget, Control)):
        declared = slider.declared
        for value in (*ends_of(declared), lesson.result.scenario[declared.name]):
            slider.wanted = {"value": value}
            assert slider.shown["error"] or lesson.result.scenario[declared.name] == value
            for widget in shown:
                assert_presentable(widget)


def test_every_tab_opens(opened):
    for widget in opened[1]:
        for buttons in (each for each in within(widget, Html) if "choose" in each.actions):
            for name in re.findall(r'data-action="choose" value="([^"]+)"', buttons.html)[::-1]:
                buttons.act("choose", name)
                assert_presentable(widget)


def test_every_question_is_marked_rightly_and_wrongly(opened):
    lesson, shown = opened
    cards = [widget for widget in shown if "vx-question" in widget._dom_classes]
    assert len(cards) == len(lesson.questions)
    for card, question in zip(cards, lesson.questions.values(), strict=True):
        act(
            card,
            "answer",
            "My advice." if isinstance(question, Write) else None if isinstance(question, Find) else question.solved,
        )
        if isinstance(question, Find):
            lesson.set(**question.solved)
            act(card, "answer")
        assert ("Saved" if isinstance(question, Write) else "Right.") in text_of(card)
        assert "{" not in text_of(card)
        assert isinstance(question, Write) or not any(question.mark(each).right for each in wrong_answers(question))
