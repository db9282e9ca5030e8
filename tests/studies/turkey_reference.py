"""The Turkey model as a lecturer would write it, for solve_ivp. It shares the study's tables and none of its code."""

import numpy as np
from scipy.integrate import solve_ivp

STAY = np.array([[1], [7.4], [17.7]])
BEGINS = np.array([180, 120, 60, 0])


def solve(scenario, strategy, rtol=1e-6, **options):
    """Rows of the state, each by age: unmet, infectious, silent, three places of care, their days, and cases."""
    v, tables = scenario.inputs, scenario.tables
    people, contacts, shares = tables["population"], tables["contacts"], tables["care_shares"]
    gamma, k, rho = 1 / v["infectious_days"], v["r0"] / 2.8, max(np.linalg.eigvals(contacts).real)
    coverage = 0 if strategy == "no_vaccination" else v["coverage"]
    e = v["effectiveness"]
    x = e * v["transmission_share"] if strategy == "vaccination_limited" else e
    takes_care = strategy == "no_vaccination" and not v["same_measures"]

    def slope(t, y):
        y = y.reshape(10, 4)
        r = k * v["r_voluntary"] if takes_care else np.interp(t, [120, 240], [k * v["r_enforced"], v["r0"]])
        c = coverage * np.clip((t - BEGINS) / 60, 0, 1)
        met = r * gamma / rho * contacts @ ((y[1] + y[2]) / people) * y[0]
        ill = met * (1 - e * c)
        care = shares * gamma * y[1] - y[3:6] / STAY
        return np.vstack([-met, ill - gamma * y[1], met * (e - x) * c - gamma * y[2], care, y[3:6], ill]).ravel()

    day_0 = tables["day_0_shares"] * people
    start = np.zeros((10, 4))
    start[0] = day_0[0] - day_0[5] * (v["immune_at_start"] / 0.13 - 1)
    start[1], start[3:6] = day_0[1], day_0[2:5]
    solved = solve_ivp(slope, (0, 365), start.ravel(), method="RK45", rtol=rtol, **options)
    return solved.t, solved.y.reshape(10, 4, -1)


def outcome(scenario, strategy, **options):
    """Cases, deaths, QALYs lost at 3% and health care cost, with the curve of infectious people."""
    v, tables = scenario.inputs, scenario.tables
    times, path = solve(scenario, strategy, **options)
    days = path[6:9, :, -1]
    deaths = (days / STAY).sum(axis=0) * tables["deaths_per_case"] * v["fatality_multiplier"]
    doses = 0 if strategy == "no_vaccination" else 2 * v["coverage"] * tables["population"].sum()
    care = days[1].sum() * v["hospital_cost_per_day"] + days[2].sum() * v["icu_cost_per_day"]
    return {
        "cases": path[9, :, -1].sum(),
        "deaths": deaths.sum(),
        "effect": -deaths @ tables["qalys_per_death"][1] * v["qaly_multiplier"],
        "cost": care + doses * (v["price_per_dose"] + v["delivery_cost_per_dose"]),
        "curve": (times, path[1:3].sum(axis=(0, 1))),
    }
