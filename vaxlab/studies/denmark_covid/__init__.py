"""Who should get a scarce COVID-19 vaccine first? Denmark, from March to August 2020."""

from pathlib import Path

from vaxlab.decision import Decision, Strategy
from vaxlab.inputs import Choice, Number
from vaxlab.published import Published
from vaxlab.studies.denmark_covid import accounts, data, dynamics, figures, inputs, notes, published
from vaxlab.study import Study

_LABELS = {id: "{} {}%".format(*id.capitalize().split("_")) for id in list(data.PROGRAMMES)[1:]}
_OWN = Strategy("own_split", "Your split", "your split")

STUDY = Study(
    id="denmark-covid",
    title="Whom to vaccinate first in Denmark",
    citation="Debrabant K, Grønbæk L, Kronborg C. The Cost-Effectiveness of a COVID-19 Vaccine in a Danish Context. "
    "Clinical Drug Investigation 2021. doi:10.1007/s40261-021-01085-8",
    decision=Decision(
        strategies=(
            Strategy("no_vaccination", "No vaccination", "no vaccination"),
            *(Strategy(id, label, f"“{label}”") for id, label in _LABELS.items()),
        ),
        own=_OWN,
        competing=True,
        focus=Choice(
            name="strategy",
            label="Strategy",
            help="The one that the strip and the working follow. Each percentage is a share of the whole population.",
            base="old_25",
            options=_LABELS | {_OWN.id: _OWN.label},
            stage="dynamics",
            source="",
        ),
        perspectives={"health_care": "Health care", "societal": "Societal"},
        threshold=Number(
            name="threshold",
            label="Threshold",
            unit="DKK per QALY",
            help="The most that the decision maker will pay for one QALY, or for one life-year if those are counted.",
            base=300_000,
            slider=(0, 1_500_000),
            valid=(0, 100_000_000),
            step=10_000,
            stage="comparison",
            source="an illustration",
            status="extension",
        ),
        currency="DKK",
        groups=data.AGES,
    ),
    inputs=inputs.INPUTS,
    tables=data.TABLES,
    simulate=dynamics.simulate,
    account=accounts.account,
    notes=notes.notes,
    figures=figures.FIGURES,
    presets=figures.PRESETS,
    psa_source="As in the paper, only the epidemic is drawn. The ranges are its Table 1, but that of R0 is ours. It "
    "stands in for the paper’s choice of the draws that best fit Denmark’s hospital counts.",
    published=Published(Path(__file__).with_name("published.csv"), published.compute),
    chunk=100,
)
