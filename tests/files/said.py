"""Short forms of what a reading gave and said."""

from datetime import date

SATURDAY = date(2026, 3, 14)


def stays(reading):
    """Each turn's real times in order, as `07:00-07:45`, `07:00-` or `-07:45`. A date gives its day."""
    scenario = reading.accepted()

    def clock(turn, leg):
        text = scenario.clock(getattr(turn, leg))
        return "" if turn.assumed == leg else text[8:] if scenario.day else text

    in_order = sorted(scenario.turns, key=lambda turn: turn.arrival)
    return [f"{clock(turn, 'arrival')}-{clock(turn, 'departure')}" for turn in in_order]


def column(reading, name):
    return [getattr(turn, name) for turn in reading.accepted().turns]


def said(reading):
    return "\n".join(reading.remarks)


def asked(reading):
    return [problem.question.about for problem in reading.problems if problem.question]
