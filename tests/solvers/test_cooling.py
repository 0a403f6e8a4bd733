from types import SimpleNamespace

from solvers.cooling import Budget, Thermostat


def test_a_budget_of_moves_gives_the_share_spent_before_each_stride():
    search = SimpleNamespace(settled=lambda level: False)
    assert list(Budget(moves=100).steps(search, 0, 25)) == [0, 0.25, 0.5, 0.75]


def test_a_run_ends_once_its_level_is_settled():
    search = SimpleNamespace(settled=lambda level: level == 1)
    assert list(Budget().steps(search, 1, 25)) == []


def test_the_thermostat_cools_on_too_many_uphill_steps_and_warms_on_too_few():
    busy, still = (Thermostat(step=100, hot=0.03, cold=0.001) for _ in range(2))
    before = busy.temperature
    busy.adjust(uphill=300, moves=1000, spent=0)
    still.adjust(uphill=3, moves=1000, spent=0)
    assert busy.temperature < before < still.temperature


def test_the_thermostat_never_passes_a_tenth_of_a_typical_step():
    thermostat = Thermostat(step=100, hot=0.03, cold=0.001)
    for _ in range(50):
        thermostat.adjust(uphill=0, moves=1000, spent=0)
    assert thermostat.temperature == 10


def test_while_melting_the_temperature_falls_whatever_the_readings():
    thermostat = Thermostat(step=100, hot=0.03, cold=0.001, melting=0.5)
    temperatures = [thermostat.temperature]
    for spent in 0.1, 0.2, 0.4, 0.5:
        thermostat.adjust(uphill=0, moves=1000, spent=spent)
        temperatures.append(thermostat.temperature)
    assert temperatures == sorted(temperatures, reverse=True)
    assert (temperatures[0], temperatures[-1]) == (150, 10)
