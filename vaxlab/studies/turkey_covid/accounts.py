"""From cases to health and costs. Every cost falls within the year, so none is discounted."""

import numpy as np

from vaxlab.economics.ledger import Ledger, Line
from vaxlab.economics.terms import Term, labelled
from vaxlab.sources import hagens
from vaxlab.studies.turkey_covid import data
from vaxlab.studies.turkey_covid.dynamics import VACCINATES
from vaxlab.study import Given

RUN = "scenario strategy group"
SOCIETAL = ("societal",)


def account(given: Given) -> Ledger:
    tables, episodes = given.tables, given.outputs["episodes"]

    def by_age(name: str, label: str, unit: str) -> Term:
        return labelled(tables[name], label, unit, by="group")

    def days(place: str, label: str) -> Term:
        index = hagens.PLACES.index(place)
        return labelled(episodes[:, :, index] * hagens.STAY_DAYS[index], label, "days", by=RUN)

    ended = labelled(
        episodes.sum(axis=2),
        "Finished cases",
        "people",
        by=RUN,
        note="A case is finished when the person recovers or dies. The count differs a little from new cases: it "
        "includes people ill on day 0, and leaves out those still ill on the last day.",
    )
    deaths = ended * by_age("deaths_per_case", "Deaths per case", "%") * given["fatality_multiplier"]
    deaths = deaths.called("Deaths", "people")
    qalys = hagens.qalys_per_death(tables["qalys_per_death"], given["discount_rate"]) * given["qaly_multiplier"]

    vaccinated = labelled(np.outer(given.values["coverage"], VACCINATES), "Coverage", "%", by="scenario strategy")
    doses = by_age("population", "People", "people").total() * vaccinated * labelled(data.DOSES_EACH, "Doses each")
    dose = (given["price_per_dose"] + given["delivery_cost_per_dose"]).called("Cost per dose", "USD")

    days_off = labelled(np.tensordot(episodes, hagens.DAYS_OFF, axes=(2, 0)), "Days off", "days", by=RUN)
    days_off = (days_off * given["sick_days_multiplier"]).called("Days off work", "days")
    friction = labelled(data.PAPER_FRICTION_YEARS, "The paper's time to replace a worker", "years")
    output = by_age("output_per_death", "Output lost per death in the paper", "USD") * given["friction_years"]
    output = (output / friction).called("Output lost per death", "USD")

    lines = [
        Line("Deaths", "health", deaths, qalys.called("QALYs lost per death", "QALYs")),
        Line("Vaccination", "cost", doses.called("Doses", "doses"), dose, burden=False),
        Line("Ward care", "cost", days("ward", "Ward days"), given["hospital_cost_per_day"]),
        Line("Intensive care", "cost", days("intensive care", "Intensive care days"), given["icu_cost_per_day"]),
    ]
    if given.values["count_home_care"]:
        home = labelled(hagens.COST_PER_DAY[0], "Cost of a day at home", "USD")
        lines.append(Line("Home care", "cost", days("home", "Days ill at home"), home))
    lines += [
        Line("Sick leave", "cost", days_off, by_age("output_per_day", "Output per day", "USD"), perspectives=SOCIETAL),
        Line("Work lost to death", "cost", deaths, output, perspectives=SOCIETAL),
    ]
    return Ledger(labelled(given.outputs["cases"], "Cases", "people", by=RUN), deaths, tuple(lines))
