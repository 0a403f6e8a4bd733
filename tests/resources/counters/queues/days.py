"""Small schedules with queues, and a plain simulation of them."""

from collections import Counter
from random import Random

import numpy as np

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Counter as Desk
from gateplan.model.scenario import Scenario, Settings, Turn
from gateplan.resources.counters.queues.pools import pools

BY_AIRLINE = Rule("pool", value="airline")


def flight(name, departure, passengers, **columns):
    """Its airline is the first letter of its name."""
    return Turn(
        name, departure - 60, departure, airline=name[0], passengers_out=passengers, **columns
    )


def day(*turns, rules=(BY_AIRLINE,), counters=0, row=99, showup=(), closures=(), **settings):
    return Scenario(
        turns,
        counters=tuple(Desk(str(n + 1), "ABCDEF"[n // row]) for n in range(counters)),
        closures=closures,
        settings=Settings(checkin_demand="queue", **settings),
        rules=rules,
        showup=showup,
    )


MORNING = (
    flight("X1", 480, 180),
    flight("X2", 510, 300, departure_type="I"),
    flight("X3", 600, 120),
    flight("Y1", 490, 200),
    flight("Y2", 560, 150),
    flight("Z1", 500, 90),
)


def simulated(scenario, table, days=300):
    """Each flight's per cent in time and mean wait, passenger by passenger."""
    dice, seen, in_time, waited = Random(0), Counter(), Counter(), Counter()
    for pool in pools(scenario).values():
        steps = sorted((c.open, c.counters) for c in table if c.group == pool.name)
        for _ in range(days):
            finishes, now = [], 0
            for came, name, flow in sorted(_arrivals(pool, dice)):
                now = max(now, came)
                while len(finishes := [t for t in finishes if t > now]) >= _open_at(steps, now):
                    now = min(*finishes, *(start for start, _ in steps if start > now), np.inf)
                finishes.append(now + dice.expovariate(1 / flow.service))
                seen[name] += 1
                waited[name] += now - came
                in_time[name] += now - came <= flow.max_wait
    return {name: (100 * in_time[name] / seen[name], waited[name] / seen[name]) for name in seen}


def _open_at(steps, time):
    return next(desks for start, desks in reversed(steps) if start <= time)


def _arrivals(pool, dice):
    """A Poisson number who come along the whole curve, of whom those in the open hours are kept."""
    generator = np.random.default_rng(dice.getrandbits(32))
    for session in pool.sessions:
        for turn, flow in zip(session.turns, session.flows, strict=True):
            minutes, shares = zip(*flow.curve, strict=True)
            ends = np.interp(
                [flow.opens - flow.departure, flow.closes - flow.departure], minutes, shares
            )
            drawn = generator.uniform(*ends, generator.poisson(flow.users))
            for before in np.interp(drawn, shares, minutes).tolist():
                yield turn.departure + before, turn.id, flow
