"""The methods and the orders of objectives that the property tests run through."""

from gateplan.resources.registry import KINDS

GATES = KINDS["gates"].methods
ORDERS = ["bridges", "utility", "walking", "idle", "conflicts", "changes"]
ORDERS += ["bridges,idle", "utility,walking", "idle,walking,bridges", "bridges,conflicts"]
ORDERS += ["bridge_passengers", "bridges,stands"]
TOWING_ORDERS = [
    *ORDERS[:6],
    "bridge_passengers,tows",
    "tows,utility",
    "stands",
    "utility,idle,stands",
]


def first_aim(method):
    return (*GATES[method].objectives, "utility")[0]
