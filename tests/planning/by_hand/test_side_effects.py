import pytest

from gateplan.planning.by_hand.advice import Adviser
from tests.planning.by_hand.plans import after, hall_plan, stays, towed_plan


@pytest.mark.parametrize("make", [towed_plan, hall_plan])
def test_side_effects_are_the_changes_in_the_kpis_of_the_whole_plan(make):
    for seed in range(30):
        plan = make(seed)
        adviser, old = Adviser(plan), plan.kpis
        for option in (own for stay in stays(plan) for own in adviser.best(stay)):
            new = plan.resource.kpis(plan.scenario, *after(plan, option.moves))
            for name, change in adviser.effects.on_the_side(option.moves).items():
                was, now = (round(own[name].value or 0, own[name].decimals) for own in (old, new))
                assert change == pytest.approx(now - was), (seed, name, option)
