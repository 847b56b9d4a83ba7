"""A result as one HTML file. It has no script, so it reads the same in a mail's preview."""

import base64
import hashlib
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from service.web import wording
from service.web.report import formats
from service.web.report.chart import front_chart
from service.web.report.map import depot_colours, plan_map
from service.web.report.network import Network
from service.web.report.plans import Outline

__all__ = ["POLICY", "render_report"]

_HERE = Path(__file__).parent
_SHARED = _HERE.parent / "assets" / "css"
_STYLE = "".join(
    sheet.read_text("utf-8")
    for sheet in (_SHARED / "base.css", _SHARED / "figures.css", _HERE / "report.css")
)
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
_TEMPLATES.filters.update(formats.FILTERS)
_TEMPLATES.globals.update(
    wording=wording,
    front_chart=front_chart,
    plan_map=plan_map,
    depot_colours=depot_colours,
    policy=POLICY,
    style=_STYLE,
)


def render_report(
    document: Mapping[str, Any], result: Mapping[str, Any], solution_id: str | None = None
) -> bytes:
    """About the plan with this id, or else the knee and the cheapest that serves as today does."""
    report = _TEMPLATES.get_template("report.html").render(
        name=document.get("name"),
        network=Network.of(document["network"]),
        result=result,
        outline=Outline.of(result, solution_id),
        version=version("depotplan"),
    )
    return report.encode(errors="replace")
