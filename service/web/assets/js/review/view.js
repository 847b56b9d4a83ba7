// The review of an upload: wires its panels to its intake. A panel is { element, update() }.

import { fill, h, joined, named } from "../ui/dom.js";
import { findingsPanel, reminderPanel } from "./findings.js";
import { Intake } from "./intake.js";
import { questionsPanel, roadsPanel } from "./questions.js";
import { sitesPanel } from "./sites.js";
import { sourcesPanel } from "./sources.js";
import { startForm } from "./start.js";

const WAIT_MS = 50;
// A control that is replaced while it is pressed loses its click, and a drop-down its open list.
const IN_USE = CSS.supports("selector(:open)") ? ":active, select:open" : ":active";

export function reviewView(files) {
  const intake = new Intake(files, update);
  const sources = sourcesPanel(intake);
  const findings = findingsPanel(intake, sources.reveal);
  const panels = [
    findings,
    questionsPanel(intake),
    sitesPanel(intake),
    sources,
    reminderPanel(intake, findings.reveal),
    roadsPanel(intake),
    startForm(intake),
  ];
  const title = h("h3", { tabIndex: -1 }, joined(files.map((file) => named(file.name))));
  const body = h(
    "div.stack",
    { hidden: true },
    panels.map((panel) => panel.element),
  );
  const progress = h("div.progress", { ariaLive: "polite" });

  function update() {
    if (!intake.isBehind && body.querySelector(IN_USE)) return void setTimeout(update, WAIT_MS);
    body.ariaBusy = intake.isBehind;
    const doing = body.hidden ? "Reading…" : "Reading again…";
    if (intake.isBehind) return progress.firstChild || fill(progress, h("p.waiting", doing));
    const before = focusedTop();
    body.hidden = false;
    fill(progress);
    for (const panel of panels) panel.update();
    if (before === null) return;
    // What the planner has settled may change all that is above its control, or take that away.
    const after = focusedTop();
    if (after === null) findings.reveal();
    else scrollBy(0, after - before);
  }

  function focusedTop() {
    const focused = document.activeElement;
    const isOurs = body.contains(focused) && focused.checkVisibility();
    return isOurs ? focused.getBoundingClientRect().top : null;
  }

  return { element: h("div.review.stack", title, body, progress), title, intake };
}
