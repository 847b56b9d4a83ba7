"""What a result's figures rest on, for a reader who has not seen the request."""

from service.views import request, run, wording
from service.views.handouts.subject import Data, Subject
from service.views.network import Item, Network
from service.views.numbers import amount, counted, percent
from service.views.plan.costs import cost_parts
from service.views.text import Text, joined, plain, some

_MOST_NAMED = 12


def assumptions(subject: Subject) -> dict[str, Text]:
    """By topic."""
    network, given = subject.network, subject.document["network"]
    topics: dict[str, list[Text]] = {
        "Demand": _demand(network),
        "Service": [] if subject.is_replay else _service(subject),
        "Costs": _costs(subject),
        "Depots": [] if subject.is_replay else _depots(network, given),
        "Supply": [_supply(network)],
        "Vehicles": _vehicles(network),
        "Travel": _travel(network, given.get("travel", {})),
        "Rules": [request.rules(subject.document).removeprefix("Operating rules: ").capitalize()],
        "Today": [_today(subject)],
        "Method": [f"{run.ending(subject.result)}."],
    }
    said = {topic: joined(filter(None, sentences), " ") for topic, sentences in topics.items()}
    return {topic: text for topic, text in said.items() if plain(text)}


def distance_unit(network: Network, travel: Data) -> str:
    """Empty where it is the user's own."""
    on_earth = network.plane.equator and "distances" not in travel
    return "km" if network.has_roads or on_earth else ""


def _demand(network: Network) -> list[Text]:
    scenarios, noun = list(network.scenarios.values()), network.cycle.noun
    number = counted(len(scenarios), noun)
    source: Text
    if noun == "scenario":
        chances: list[Text] = [
            [each.name, f" ({percent(network.probability[each.number])})"] for each in scenarios
        ]
        source = [
            f"{number}: ",
            some(chances, _MOST_NAMED),
            ". Figures are averaged by probability.",
        ]
    else:
        period = f"from {scenarios[0].label} to {scenarios[-1].label}"
        source = f"The orders of {number}, {period}. Figures are averaged over those {noun}s."
    scale = network.demand_scale
    return [source, f"Every order is multiplied by {scale:g}." if scale != 1 else ""]


def _service(subject: Subject) -> list[Text]:
    network, solver = subject.network, subject.document.get("solver", {})
    required = sum(bool(each.given.get("required")) for each in network.customers.values())
    least = solver.get("min_served_share")
    return [
        "A customer is served from one depot, or not at all.",
        f"Every plan must serve {counted(required, 'required customer')}." if required else "",
        f"Every plan serves at least {percent(least)} of demand." if least else "",
    ]


def _costs(subject: Subject) -> list[Text]:
    money, per = subject.network.money, subject.network.cycle.per
    unit = money.currency or "the request's own unit of money"
    parts = [wording.COST_PARTS[part].lower() for part in cost_parts(subject.view)]
    year = money.cycles_per_year
    return [
        [f"In {unit}, for one {per}. They cover ", joined(parts), " and nothing else."],
        f"A year has {year:,g} {per}s, with the same demand and prices every year." if year else "",
        "Rounded figures may not add up exactly.",
    ]


def _depots(network: Network, given: Data) -> list[Text]:
    most = given.get("max_open_depots")
    limit = f", of which at most {most:,} may open" if most else ""
    found: list[Text] = [f"{counted(len(network.depots), 'possible depot')}{limit}."]
    for status in ("open", "closed"):
        forced = [d.name for d in network.depots.values() if d.given.get("status") == status]
        if forced:
            found.append([f"Forced {status}: ", some(forced, _MOST_NAMED), "."])
    return found


def _supply(network: Network) -> Text:
    if not network.plants:
        return "There are no plants, so goods reach the depots free and without limit."
    names = some(network.plants.names(network.plants), _MOST_NAMED)
    return [f"From {counted(len(network.plants), 'plant')}: ", names, "."]


def _vehicles(network: Network) -> list[Text]:
    def described(kind: Item) -> Text:
        count, capacity = kind.given.get("count"), amount(kind.given["capacity"])
        number = "any number" if count is None else f"up to {count:,}"
        return [kind.name, f" ({number}, each with a volume of {capacity})"]

    kinds = [described(kind) for kind in network.fleet.values()]
    return [
        [some(kinds, _MOST_NAMED), "."] if kinds else "",
        "A carrier delivers at its tariff." if network.has_carrier else "",
    ]


def _travel(network: Network, travel: Data) -> list[Text]:
    if network.has_roads:
        scale = travel.get("duration_scale", 1)
        slower = f"A car's times are multiplied by {scale:g}." if scale != 1 else ""
        return ["Distances and times are by road.", slower]
    scale, speed = travel.get("scale", 1), travel.get("speed")
    lines = f"straight lines times {scale:g}" if scale != 1 else "straight lines"
    source = "from the request's table" if "distances" in travel else f"{lines}, not roads"
    unit = distance_unit(network, travel) or "units of distance"
    return [
        f"Distances are {source}.",
        "The cost of each leg is from the request's table." if "costs" in travel else "",
        "Driving times are from the request's table." if "durations" in travel else "",
        f"Vehicles drive {speed:g} {unit} an hour." if speed else "",
    ]


def _today(subject: Subject) -> str:
    if subject.today:
        return (
            "“Today” keeps today's depots and assignments, with routes and shipments optimised for "
            "them. It is a model of today, not what was really spent."
        )
    if "baseline" in subject.document and not subject.is_replay:
        return "Today's network is given, but has no figures. See the warnings."
    return ""
