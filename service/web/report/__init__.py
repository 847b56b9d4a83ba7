"""A result as one HTML file. It has no script, so it reads the same in a mail's preview."""

import base64
import hashlib
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from schemas.result.selection import as_much_as, select
from service.views import numbers, run
from service.views.certainty import causes_of_misses, cautions
from service.views.front.chart import front_chart
from service.views.front.choice import landmarks
from service.views.front.tables import levels_table
from service.views.network import Network
from service.views.plan import costs, customers, depots, headline, transport
from service.views.plan.scenarios import shown_at_first
from service.views.plan.timeline import timeline
from service.views.plan.view import PlanView
from service.views.reference import TESTED, Reference, today_of
from service.views.replay import headline as replay
from service.views.replay import strips
from service.views.replay import tables as replay_tables
from service.views.text import Text, plain, strong
from service.web.report.map import plan_map
from service.web.report.markup import html
from solver.model.options import Method

__all__ = ["POLICY", "render_report"]

Data = Mapping[str, Any]

_HERE = Path(__file__).parent
_MOST_MISSES = 8
_SHEETS = ("colours", "base", "figures", "map", "timeline", "replay")
_SHARED = [_HERE.parent / f"assets/css/{name}.css" for name in _SHEETS]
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
    shown_at_first=shown_at_first,
    replay=replay,
    replay_tables=replay_tables,
    strips=strips,
    causes_of_misses=causes_of_misses,
    cautions=cautions,
    most_misses=_MOST_MISSES,
    run=run,
    policy=POLICY,
    style=_STYLE,
)


def render_report(
    document: Data, result: Data, solution_id: str | None = None, tested: Data | None = None
) -> bytes:
    """About the plan with this id, or else the knee and the cheapest that serves as today does.

    A replay is compared with `tested`, the plan that it was made from.
    """
    network, today = Network.of(document["network"]), today_of(result)
    plans, is_replay = result["solutions"], result["method"] == Method.REPLAY
    about: dict[str, object] = {"described": []}
    if plans and is_replay:
        reference = Reference(TESTED, tested) if tested else None
        about["view"] = PlanView.of(network, plans[0], reference=reference)
    elif plans:
        about = _about_plans(network, plans, today, solution_id)
    report = _TEMPLATES.get_template("report.html").render(
        name=document.get("name"),
        network=network,
        result=result,
        today=today,
        is_replay=is_replay,
        version=version("depotplan"),
        **about,
    )
    return report.encode(errors="replace")


def _about_plans(
    network: Network, plans: Sequence[Data], today: Reference | None, solution_id: str | None
) -> dict[str, object]:
    titles = landmarks(plans, today)
    leading = [today and as_much_as(plans, today.plan), select(plans)]
    for plan in plans:
        if plan["id"] == solution_id:  # which may also be the baseline's
            titles[plan["id"]], leading = "Chosen plan", [plan]
    by_id = {plan["id"]: plan for plan in leading if plan}
    letters = dict(zip(by_id, "AB", strict=False))
    listed: dict[str, Text] = {
        id_: strong(f"{letters[id_]}: {title}") if id_ in letters else title
        for id_, title in titles.items()
    }
    return {
        "described": [
            (letters[id_], titles[id_], PlanView.of(network, plan, reference=today))
            for id_, plan in by_id.items()
        ],
        "chart": front_chart(network, plans, [today] if today else []),
        "levels": levels_table(network, plans, listed),
    }
