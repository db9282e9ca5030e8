"""The network model written plainly: a tidy, vectorised loop over everyone, in every half-day."""

import numpy as np

VACCINES = {"biontech": (21, 0.53, 0.95, 7), "moderna": (28, 0.70, 0.94, 14), "sinovac": (14, 0.25, 0.84, 14)}


def labels(rng, people, low, high):
    sizes = rng.integers(low, high + 1, people // low + 1)
    return rng.permutation(np.searchsorted(sizes.cumsum(), np.arange(people), side="right"))


def network(rng, people):
    """Each person's place in the two halves of a day."""
    home = labels(rng, people, 1, 7)
    students, workers = round(0.287 * people), round(0.4677 * people)
    away = home.copy()
    away[:students] = people + labels(rng, students, 290, 310)
    away[students : students + workers] = away.max() + 1 + labels(rng, workers, 50, 100)
    return home, np.unique(away, return_inverse=True)[1]


def trial(rng, places, inputs, vaccine=None):
    """Infections of the unvaccinated and of the vaccinated, and people vaccinated."""
    people = len(places[0])
    hazard = inputs["r0"] / (7.5 * 300.284)
    infected_on, dosed_on, ill_days = np.full(people, 999), np.full(people, 999), rng.integers(6, 10, people)
    first = int(inputs["initial_infected"] * people / 1e6 + rng.random())
    infected_on[rng.choice(people, first, replace=False)] = 0
    wait, partial, full, ramp = VACCINES.get(vaccine, (0, 0, 0, 1))
    share = np.clip((np.arange(361) - inputs["start_day"]) / inputs["delivery_days"], 0, 1)
    doses = np.diff(np.round(people * inputs["coverage"] * share)).astype(int) * bool(vaccine)
    for day in range(360):
        if doses[day]:
            waiting = np.flatnonzero((infected_on == 999) & (dosed_on == 999))
            dosed_on[rng.choice(waiting, min(doses[day], len(waiting)), replace=False)] = day
        unprotected = (
            1 - np.interp(day - dosed_on, [wait, wait + ramp], [partial, full]) * (dosed_on <= day) if vaccine else 1
        )
        infectious = (infected_on < day) & (day <= infected_on + ill_days)
        for place, outside in zip(places, (inputs["outside_infections"] / 1e6, 0), strict=True):
            risk = -np.expm1(-hazard * np.bincount(place, infectious) - outside)[place]
            infected_on[(infected_on == 999) & (rng.random(people) < unprotected * risk)] = day
    cases, dosed = infected_on < 999, dosed_on < 999
    return (cases & ~dosed).sum(), (cases & dosed).sum(), dosed.sum()
