"""The Denmark model, written again for `solve_ivp`, with a counter for every total."""

import numpy as np
from scipy.integrate import solve_ivp

SHARES = {
    "no_vaccination": (0, 0),
    "old_25": (0, 0.25),
    "young_25": (0.25, 0),
    "mixed_40": (0.15, 0.25),
    "young_40": (0.4, 0),
    "mixed_70": (0.45, 0.25),
}
NAMES = "s e1 e2 e3 m1 m2 m3 p1 p2 p3 waiting surviving dying ward recovered icu_deaths admissions icu_stays".split()  # noqa: SIM905


def outcome(scenario, strategy, rtol=1e-6):
    """Totals for one strategy, and the people in hospital on the last day."""
    x, size = scenario.inputs, scenario.tables["population"]
    v = {name[:-6]: np.array([x[name], x[name[:-5] + "old"]]) for name in x if name.endswith("_young")}

    def matrix(*steps):
        young, old, cross = (
            max(sum(x[f"{name}_{who}"] for name in ("beta", *steps)), 0) for who in ("young", "old", "cross")
        )
        return np.array([[young, cross], [cross, old]]) / size.sum()

    steps = ["change_april", "change_may", "change_june", "change_summer"]
    phases = [matrix(*steps[:count]) for count in (0, 1, 2, 3, 4, 3)]
    p = v["p_admission"]
    days = (1 - p) * v["infectious_days"] + p * v["days_to_admission"]
    rr = x["r0"] / max(abs(np.linalg.eigvals(size[:, None] * phases[3] * days)))
    unprotected = 1 - x["efficacy"] * x["coverage"] * np.array(SHARES[strategy]) * size.sum() / size
    seeds = v["seeds"] * (unprotected if x["vaccine_removes_seeds"] else 1)
    stages = np.array([[10, 9, 0, 1, 2, 2], [19, 1, 0, 2, 1, 1]]).T / 24 * seeds
    start = np.vstack(
        [unprotected * (size - v["seeds"]), stages[:3], stages[3:] * (1 - p), stages[3:] * p, np.zeros((8, 2))]
    )
    a, b, c = (3 / v[name] for name in ("latent_days", "infectious_days", "days_to_admission"))

    def slope(_, flat, contacts):
        s, e1, e2, e3, m1, m2, m3, p1, p2, p3, waiting, surviving, dying, ward, *_ = flat.reshape(-1, 2)
        new = rr * s * (contacts @ (m1 + m2 + m3 + p1 + p2 + p3))
        stays, better, dead = (
            waiting / v["days_to_icu"],
            surviving / v["icu_days_survivor"],
            dying / v["icu_days_fatal"],
        )
        home, lives = ward / v["ward_days"], v["p_icu_survival"]
        return np.concatenate([
            -new, new - a * e1, a * (e1 - e2), a * (e2 - e3),
            (1 - p) * a * e3 - b * m1, b * (m1 - m2), b * (m2 - m3),
            p * a * e3 - c * p1, c * (p1 - p2), c * (p2 - p3),
            (1 - v["p_no_icu"]) * c * p3 - stays, lives * stays - better, (1 - lives) * stays - dead,
            v["p_no_icu"] * c * p3 + better - home, b * m3 + home, dead, c * p3, stays,
        ])  # fmt: skip

    flat, edges = start.ravel(), (0, 35, 68, 82, 108, 152, 168)
    for contacts, *span in zip(phases, edges, edges[1:], strict=False):
        flat = solve_ivp(slope, span, flat, args=(contacts,), rtol=rtol).y[:, -1]
    end = dict(zip(NAMES, flat.reshape(-1, 2), strict=True))
    return {
        "cases": (seeds + start[0] - end["s"]).sum(),
        "deaths": end["icu_deaths"] @ v["death_multiplier"],
        "admissions": end["admissions"].sum(),
        "icu_stays": end["icu_stays"].sum(),
        "in_hospital": sum(end[name].sum() for name in ("waiting", "surviving", "dying", "ward")),
        "removed": (end["recovered"] + end["icu_deaths"]).sum(),
        "at_risk": start.sum(),
    }
