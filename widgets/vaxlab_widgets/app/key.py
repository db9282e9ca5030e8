"""A lesson's questions as a page to print: with answers as a key, or without as a worksheet."""

from collections.abc import Iterable
from typing import Any

from vaxlab.teaching.questions import Choose, Find, Numeric, Predict, Question, Write
from vaxlab_widgets.markup import asset, render

_LAST_STEPS = ("incremental_effect", "incremental_cost", "icer")


def entries(questions: Iterable[Question]) -> list[dict[str, Any]]:
    return [
        {
            "id": each.id,
            "kind": each.kind,
            "prompt": each.text(each.prompt),
            "options": list(each.options.values()) if isinstance(each, Predict | Choose) else [],
            "unit": each.asked_in() if isinstance(each, Numeric) else "",
            "solution": None if isinstance(each, Write) else each.solved,
            "answer": "Not marked"
            if isinstance(each, Write)
            else "For example, " * isinstance(each, Find) + each.written(each.solved),
            "explanation": each.mark(each.solved).feedback,
            "wrong": [f"{each.options[key]} {each.mark(key).feedback}" for key in each.options if key != each.solved]
            if isinstance(each, Choose)
            else [],
            "working": _working(each),
        }
        for each in questions
    ]


def page(title: str, questions: list[dict[str, Any]], *, answers: bool) -> str:
    return render("key", title=title, questions=questions, answers=answers, style=asset("print.css"))


def _working(question: Question) -> list[str]:
    """For a question about a change, the last steps of the chain on each side of it."""
    after = question.study.run(question.scenario, **question.solved) if isinstance(question, Find) else question.after
    if after is None or isinstance(question, Numeric):
        return []
    return [
        f"{when}: {step.result.label} = {step.in_words()} = "
        + (step.in_numbers(0) if len(step.rows) == 1 else f"{step.result.show(step.value)} in all")
        for when, result in (("Before", question.before), ("After", after))
        for step in result.working()
        if step.id in _LAST_STEPS
    ]
