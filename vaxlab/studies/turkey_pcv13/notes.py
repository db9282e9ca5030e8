"""What a reader of a result must know before quoting it."""

from collections.abc import Iterator

from vaxlab.result import Note, Result


def notes(result: Result) -> Iterator[Note]:
    scenario = result.scenario
    if float(scenario["youngest_age"]) > float(scenario["oldest_age"]):
        yield Note("The youngest age is above the oldest, so nobody is counted.", "dynamics", "Nobody is counted.")
    yield Note(
        "The paper says that adults’ disease has fallen by 88% by 2019, but not how fast. The path is our inference, "
        "not confirmed by the authors.",
        stage="dynamics",
    )
    if not scenario["correct_currency"]:
        yield Note(
            "Euros become dollars at the paper’s rate, which seems not to allow for the lira’s fall. That is our "
            "inference, not confirmed by the authors.",
            stage="costs",
            switch="correct_currency",
        )
    yield Note("The paper has no ICER. Life-years, treatment costs and the threshold are our extension.")
