"""Three COVID-19 vaccines on a network of homes, schools and workplaces."""

from pathlib import Path

from vaxlab.decision import Decision, Strategy
from vaxlab.figures import Preset, Sweep
from vaxlab.inputs import Choice, Number
from vaxlab.published import Published
from vaxlab.sources import hagens
from vaxlab.studies.network_covid import accounts, data, dynamics, inputs, notes, published
from vaxlab.study import Study

_LABELS = {"biontech": "BioNTech", "moderna": "Moderna", "sinovac": "Sinovac"}
_FULL = {"population": data.MILLION, "trials": 30}

STUDY = Study(
    id="network-covid",
    title="Three vaccines on a network of a million people",
    citation="Demirbilek M. Comparison of Covid-19 vaccines under different coverage levels and delivery periods. "
    "Journal of Turkish Operations Management 2021.",
    decision=Decision(
        strategies=(
            Strategy("no_vaccination", "No vaccination", "no vaccination"),
            *(Strategy(id, label, label) for id, label in _LABELS.items()),
        ),
        competing=True,
        focus=Choice(
            name="strategy",
            label="Vaccine",
            help="The one that the strip and the working follow.",
            base="biontech",
            options=_LABELS,
            stage="dynamics",
            source="",
        ),
        perspectives={"health_care": "Health care", "societal": "Societal"},
        threshold=Number(
            name="threshold",
            label="Threshold",
            unit="USD per QALY",
            help="The most that the decision maker will pay for one QALY.",
            base=hagens.GDP_PER_HEAD,
            slider=(0, 30_000),
            valid=(0, 10_000_000),
            step=100,
            stage="comparison",
            source="as in the Turkey study",
            status="extension",
        ),
        currency="USD",
        groups=hagens.AGES,
    ),
    inputs=inputs.INPUTS,
    tables=data.TABLES,
    simulate=dynamics.simulate,
    account=accounts.account,
    notes=notes.notes,
    figures=[Sweep(label="Tables 4 to 6: cases", x="coverage", y="delivery_days", measure="cases")],
    presets={
        "as_described": Preset("As described", {"outside_infections": 0, "r0": 2.045, **_FULL}),
        "full_million": Preset("Run the full million", _FULL),
    },
    quick={"population": 100_000, "trials": 10},
    psa_source="The paper ran no probabilistic analysis. The distributions are ours. Each draw has a new town and new "
    "luck, so the spread includes chance. The default is 500 draws, each of 100,000 people × 10 trials.",
    published=Published(Path(__file__).with_name("published.csv"), published.compute),
    chunk=4,
    draws=500,
    resolution=11,
)
