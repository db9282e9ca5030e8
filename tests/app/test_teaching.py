"""`vaxlab key` and `vaxlab mark`, on the shipped lessons and on a lecturer's own."""

import csv
import json

import nbformat
import openpyxl
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.support import LESSONS, wrong_answers
from vaxlab.teaching.questions import Write
from vaxlab_widgets.app.notebooks import questions_in

OWN = """
from vaxlab_widgets import Lesson
lesson = Lesson("simple-outbreak")
lesson.predict("price", "<b>Dearer</b>?", change={"price_per_dose": 200}, why="It costs more.")
lesson.calculate("icer", "What is the ICER?", step="icer")
lesson.write("advice", "Advise.", why="Say why.")
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("own", "class"):
        (tmp_path / name).mkdir()
    nbformat.write(new_notebook(cells=[new_markdown_cell("# Mine"), new_code_cell(OWN)]), tmp_path / "own/1-mine.ipynb")
    return tmp_path


def hand_in(path, name, lessons, **more):
    answers = {
        lesson: {
            "answers": {
                id: each if isinstance(each, dict) else {"attempts": each, "right": True} for id, each in given.items()
            }
        }
        for lesson, given in lessons.items()
    }
    whole = {"format": "vaxlab-answers", "version": 1, "id": name, "name": name, "saved": "2026", "lessons": answers}
    path.write_text(json.dumps(whole | more, ensure_ascii=False), encoding="utf-8")


def test_every_question_of_every_lesson_is_marked_rightly_and_wrongly(command, folder):
    course = {path.stem: questions_in(path) for path in LESSONS.glob("*.ipynb")}
    marked = {
        name: {id: each for id, each in asked.items() if not isinstance(each, Write)} for name, asked in course.items()
    }
    for name, answer in (("right", lambda each: each.solved), ("wrong", lambda each: wrong_answers(each)[0])):
        hand_in(
            folder / f"class/{name}.json",
            name,
            {lesson: {id: [answer(each)] for id, each in asked.items()} for lesson, asked in marked.items()},
        )
    book, total = command("mark", "class", "--json").json, sum(map(len, marked.values()))
    assert [(each["right"], each["answered"], each["out_of"]) for each in book["learners"]] == [
        (total,) * 3,
        (0, total, total),
    ]
    assert {each["missed_first_time"] for each in book["questions"]} == {1}
    assert all(isinstance(course[name]["recommendation"], Write) for name in course if "03" <= name < "08")


def test_bad_files_are_named_and_the_rest_are_marked(command, folder):
    files = folder / "class"
    hand_in(
        files / "a.json",
        "=Şule 李",
        {"1-mine": {"price": ["falls", "rises"], "icer": ["5", "811"], "advice": ["@buy\nit"]}},
    )
    hand_in(files / "a-old.json", "=Şule 李", {"1-mine": {"price": ["rises"]}}, saved="2025")
    hand_in(files / "b.json", "مريم", {"1-mine": {"icer": {"attempts": ["5", "811"], "revealed": True}, "gone": [1]}})
    hand_in(files / "newer.json", "x", {}, version=2)
    (files / "cut.json").write_text('{"format": "vaxlab-ans')
    (files / "essay.pdf").write_bytes(b"%PDF\xff")
    done = command("mark", "class", "--folder", "own", "--lesson", "1", "-o", "book.csv")
    for said in ("a-old.json: Not marked", "'gone' in 1-mine", "newer.json: Not marked", "cut.json", "essay.pdf"):
        assert said in done.err
    assert "not a secure exam" in done.out
    with (folder / "book.csv").open(encoding="utf-8-sig", newline="") as lines:
        rows = [
            (row["Name"], row["Right"], row["Right first time"], row["1-mine: advice"]) for row in csv.DictReader(lines)
        ]
    assert rows == [("'=Şule 李", "1", "0", "'@buy\nit"), ("مريم", "0", "0", "")]
    command("mark", "class", "--folder", "own")
    cell = openpyxl.load_workbook(folder / "gradebook.xlsx")["Learners"]["A2"]
    assert (cell.value, cell.data_type) == ("=Şule 李", "s")
    assert command("mark", "class/cut.json").status == 2


def test_the_key_has_answers_and_the_worksheet_has_none(command, folder):
    assert [each["answer"] for each in command("key", "own/1-mine.ipynb", "--json").json][:2] == [
        "It rises",
        "$811.3 per QALY",
    ]
    for flags in ((), ("--worksheet",)):
        command("key", "1", "--folder", "own", *flags)
    key, sheet = ((folder / f"1-mine-{kind}.html").read_text(encoding="utf-8") for kind in ("key", "worksheet"))
    assert ("÷ 37.72 QALYs" in key, "811" in sheet, "&lt;b&gt;Dearer" in sheet) == (True, False, True)
    assert "Did you mean '03-turkey-covid'" in command("key", "03-turkey").err
