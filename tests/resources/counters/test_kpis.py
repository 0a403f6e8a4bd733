from gateplan.model.scenario import CheckIn, Counter, Scenario
from gateplan.resources.counters.demand import checkins
from gateplan.resources.counters.kpis import counter_kpis
from tests.resources.counters.queues.days import MORNING, day


def counts(scenario, *left_out):
    places = {own.id: "" if own.id in left_out else "1" for own in checkins(scenario)}
    figures = counter_kpis(scenario, places)
    return str(figures["served"]), str(figures["unassigned"])


def test_the_steps_of_a_pool_are_not_counted_as_flights():
    scenario = day(*MORNING, counters=40)
    assert len(checkins(scenario)) > 6
    assert counts(scenario) == ("6 flights", "0 desk openings")
    last_of_x = [own for own in checkins(scenario) if own.group == "X"][-1]
    assert last_of_x.open >= 480  # X1 and X2 have closed by then
    assert counts(scenario, last_of_x.id) == ("5 flights", "1 desk opening")


def test_the_rows_of_a_checkin_table_are_flights_unless_they_are_steps():
    def hall(group):
        rows = CheckIn("a", 0, 60, 1, group=group), CheckIn("b", 60, 90, 1, group=group)
        return Scenario(checkins=rows, counters=(Counter("1"),))

    assert counts(hall(""), "b") == ("1 flight", "1 flight")
    assert counts(hall("X")) == ("2 desk openings", "0 desk openings")
