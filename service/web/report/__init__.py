"""A result as one HTML file. It has no script, so it reads the same in a mail's preview."""

import base64
import hashlib
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from schemas.result.selection import select
from service.views import front, numbers, run
from service.views.chart import front_chart
from service.views.network import Network
from service.views.plan import costs, customers, depots, headline, transport
from service.views.plan.timeline import timeline
from service.views.plan.view import PlanView
from service.views.reference import Reference, today_of
from service.views.text import Text, plain, strong
from service.web.report.map import plan_map
from service.web.report.markup import html

__all__ = ["POLICY", "render_report"]

Data = Mapping[str, Any]

_HERE = Path(__file__).parent
_SHARED = [_HERE.parent / f"assets/css/{name}.css" for name in ("base", "figures", "timeline")]
_STYLE = "".join(sheet.read_text("utf-8") for sheet in (*_SHARED, _HERE / "report.css"))
_STYLE_HASH = base64.b64encode(hashlib.sha256(_STYLE.encode()).digest()).decode()

POLICY = (
    f"default-src 'none'; style-src 'sha256-{_STYLE_HASH}'; base-uri 'none'; form-action 'none'"
)

_TEMPLATES = Environment(
    loader=FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters.update(html=html, plain=plain, amount=numbers.amount, counted=numbers.counted)
_TEMPLATES.globals.update(
    costs=costs,
    customers=customers,
    depots=depots,
    headline=headline,
    transport=transport,
    timeline=timeline,
    plan_map=plan_map,
    run=run,
    policy=POLICY,
    style=_STYLE,
)


def render_report(document: Data, result: Data, solution_id: str | None = None) -> bytes:
    """About the plan with this id, or else the knee and the cheapest that serves as today does."""
    network, today = Network.of(document["network"]), today_of(result)
    plans = result["solutions"]
    report = _TEMPLATES.get_template("report.html").render(
        name=document.get("name"),
        network=network,
        result=result,
        version=version("depotplan"),
        **(_about_plans(network, plans, today, solution_id) if plans else {"described": []}),
    )
    return report.encode(errors="replace")


def _about_plans(
    network: Network, plans: Sequence[Data], today: Reference | None, solution_id: str | None
) -> dict[str, object]:
    titles = front.landmarks(plans, today)
    leading = [today and front.as_much_as(plans, today.plan), select(plans)]
    if solution_id:
        titles[solution_id] = "Chosen plan"
        leading = [plan for plan in plans if plan["id"] == solution_id]
    by_id = {plan["id"]: plan for plan in leading if plan}
    letters = dict(zip(by_id, "AB", strict=False))
    listed: dict[str, Text] = {
        id_: strong(f"{letters[id_]}: {title}") if id_ in letters else title
        for id_, title in titles.items()
    }
    return {
        "described": [
            (letters[id_], titles[id_], PlanView(network, plan, network.likeliest_scenario, today))
            for id_, plan in by_id.items()
        ],
        "chart": front_chart(plans, [today] if today else []),
        "levels": front.levels_table(network, plans, listed),
    }
