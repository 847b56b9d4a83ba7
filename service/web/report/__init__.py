"""A result as one HTML file. It has no script, so it reads the same in a mail's preview."""

import base64
import hashlib
from importlib.metadata import version
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from service.views import numbers
from service.views.certainty import causes_of_misses
from service.views.handouts import excerpts, levels
from service.views.handouts.assumptions import assumptions
from service.views.handouts.subject import Subject
from service.views.plan import costs, customers, depots, headline, transport
from service.views.plan.scenarios import shown_at_first
from service.views.plan.timeline import timeline
from service.views.replay import headline as replay
from service.views.replay import strips
from service.views.replay import tables as replay_tables
from service.views.text import plain
from service.web.report.map import plan_map
from service.web.report.markup import html

__all__ = ["POLICY", "render_report"]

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
    assumptions=assumptions,
    excerpts=excerpts,
    levels=levels,
    most_misses=_MOST_MISSES,
    policy=POLICY,
    style=_STYLE,
)


def render_report(
    document: dict[str, Any], result: dict[str, Any], solution_id: str | None = None, **more: Any
) -> bytes:
    """The arguments are those of `Subject`."""
    subject = Subject(document, result, solution_id, **more)
    report = _TEMPLATES.get_template("report.html").render(
        subject=subject, network=subject.network, version=version("depotplan")
    )
    return report.encode(errors="replace")
