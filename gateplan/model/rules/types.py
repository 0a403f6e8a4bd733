"""Each type of house rule: what its value is, how it reads, and how the form asks for it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RuleType:
    title: str  # in the form. One that can be about stands or counters has a place for the word
    says: str = ""  # of the flights that it selects, with a place for its value
    setting: type[int | float | str] | None = None  # of the value, if that replaces a setting
    limits: tuple[float, float] | None = None  # which the setting of the same name shares
    unit: str = "Minutes"
    usual: int = 0  # where the settings have no value to start from
    places: tuple[str, ...] = ("stands",)  # whose plans it bears on
    may_bend: bool = False  # it can have a penalty, unless it is about counters
    can_displace: bool = True  # it can cost a flight its place
    no: str = ""  # what it says in place of `says`, if its value may be `no`


_A_DAY, _COUNTERS = (0, 1440), ("counters",)
_ANY, _RESOURCES = ("stands", "counters", "resources"), ("resources",)

RULE_TYPES = {
    "only": RuleType("Only at these {}", places=_ANY, may_bend=True),
    "never": RuleType("Never at these {}", places=_ANY, may_bend=True),
    "curfew": RuleType("Curfew on these stands", may_bend=True),
    "prefer": RuleType("Prefer these stands", can_displace=False),
    "neighbour_size": RuleType("Limit the size of neighbours"),
    "buffer": RuleType(
        "Buffer after departure",
        "keep their stand for {} minutes after they leave",
        int,
        _A_DAY,
        may_bend=True,
    ),
    "tow_after": RuleType(
        "Allow or forbid towing",
        "may be towed if they stay at least {} minutes",
        int,
        unit="Shortest stay to tow (min)",
        usual=240,
        no="are never towed",
    ),
    "tow_arrival": RuleType(
        "Time on the stand before a tow",
        "are towed away {} minutes after they arrive, if at all",
        int,
    ),
    "tow_departure": RuleType(
        "Time on the stand after a tow",
        "are towed in {} minutes before they depart, if at all",
        int,
    ),
    "opens": RuleType(
        "When {} are first needed",
        "need their {kind} from {} minutes {when}",
        int,
        (-1440, 1440),
        places=_RESOURCES,
        no="need no {kind}",
    ),
    "closes": RuleType(
        "When {} are free again",
        "need their {kind} until {} minutes {when}",
        int,
        (-1440, 1440),
        places=_RESOURCES,
    ),
    "checkin_opens": RuleType(
        "When check-in opens",
        "open check-in {} minutes before departure",
        int,
        _A_DAY,
        places=_COUNTERS,
    ),
    "checkin_closes": RuleType(
        "When check-in closes",
        "close check-in {} minutes before departure",
        int,
        _A_DAY,
        places=_COUNTERS,
    ),
    "desk_share": RuleType(
        "Queues: share who use a desk",
        "have {}% of their passengers use a desk",
        float,
        (0, 100),
        "Per cent",
        places=_COUNTERS,
    ),
    "service_time": RuleType(
        "Queues: time at the desk",
        "take {} seconds for each passenger at a desk",
        float,
        (1, 3600),
        "Seconds",
        places=_COUNTERS,
    ),
    "max_wait": RuleType(
        "Queues: longest wait",
        "keep passengers waiting at most {} minutes",
        float,
        _A_DAY,
        places=_COUNTERS,
    ),
    "curve": RuleType(
        "Queues: show-up curve",
        "have passengers who come by the curve “{}”",
        str,
        places=_COUNTERS,
        can_displace=False,
    ),
    "pool": RuleType(
        "Queues: pool of desks",
        "share the desks of the pool “{}”",
        str,
        places=_COUNTERS,
        can_displace=False,
    ),
    "desks": RuleType(
        "Queues: a fixed number of desks",
        "have exactly {} desks open",
        int,
        (1, 1000),
        "Desks",
        usual=2,
        places=_COUNTERS,
    ),
}
