"""The case for a plan: what it is worth, and the next-best networks."""

from collections.abc import Mapping
from typing import Any

from rich.console import Console

from schemas.result.selection import as_much_as
from service.cli.output.console import laid_out, say, say_figures
from service.views.decision.business_case import business_case
from service.views.decision.why import short_table, why_these_depots
from service.views.front.verdict import verdict_against, verdict_alone
from service.views.network import Network
from service.views.reference import today_of

Data = Mapping[str, Any]


def print_decision(
    console: Console, network: Network, result: Data, plan: Data, in_full: bool
) -> None:
    today = today_of(result)
    case = business_case(network, plan, today.plan if today else None)
    say(console, f"{case.title} of plan {plan['id']}", "bold")
    if today is None:
        say(console, verdict_alone(network, plan))
    elif plan is not as_much_as(result["solutions"], today.plan):  # that one is told already
        say(console, verdict_against(network, plan, today))
    say_figures(console, case.figures)
    for remark in (*case.cautions, *case.notes):
        say(console, remark)
    console.print()

    why = why_these_depots(network, result, plan)
    say(console, why.title, "bold")
    for sentence in (why.verdict, *why.findings, *why.notes):
        say(console, sentence)
    if why.networks:
        console.print("", laid_out(short_table(network, result, plan, in_full=in_full)))
    console.print()
