// One job: wires its panels to its study. A panel is { element, update() }.

import { poll } from "../api/polling.js";
import { costPanel, scenarioPanel } from "../panels/costs.js";
import { customerPanel } from "../panels/customers.js";
import { depotPanel } from "../panels/depots.js";
import { frontPanel } from "../panels/front.js";
import { headlinePanel } from "../panels/headline.js";
import { mapPanel } from "../panels/map.js";
import { timelinePanel } from "../panels/timeline.js";
import { transportPanel } from "../panels/transport.js";
import { currentAddress, jobAddress } from "../ui/address.js";
import { button, fill, h } from "../ui/dom.js";
import { hasEnded } from "../ui/status.js";
import { headerPanel } from "./header.js";
import { Study } from "./study.js";

const POLL_MS = 1000;
const PRESS_MS = 20;
const ADDRESS_DELAY_MS = 150; // browsers limit how often the address may change

export function jobView(jobId, choices, signal) {
  const study = new Study(jobId, choices, update);
  const header = headerPanel(study);
  const [problem, note] = [h("div", h("p.waiting", "Loading…")), h("div")];
  const body = h("div");
  const element = h("div.stack", header.element, problem, note, body);
  let board, addressTimer;

  function update() {
    if (signal.aborted || !study.job) return;
    // A button that is replaced while it is pressed would lose its click.
    if (element.matches(":active")) return void setTimeout(update, PRESS_MS);
    header.update();
    fill(note, noteOn(study));
    if (study.plan && study.chosen) {
      board ??= planBoard(study);
      if (!board.element.isConnected) fill(body, board.element);
      board.update();
    } else {
      fill(body, placeholder(study));
    }
    clearTimeout(addressTimer);
    addressTimer = setTimeout(() => {
      if (!signal.aborted && currentAddress().jobId === jobId)
        history.replaceState(null, "", jobAddress(jobId, study.choices));
    }, ADDRESS_DELAY_MS);
  }

  let wait = 200;
  const step = async () => {
    await study.refresh();
    // Small jobs end in a moment, so the first polls come sooner.
    wait = Math.min(POLL_MS, 1.5 * wait);
    return hasEnded(study.job) ? null : wait;
  };
  poll(step, problem, signal);
  return element;
}

function planBoard(study) {
  const [headline, front, map] = [headlinePanel(study), frontPanel(study), mapPanel(study)];
  const [costs, scenarios, depots] = [costPanel(study), scenarioPanel(study), depotPanel(study)];
  const [customers, routes] = [customerPanel(study, map.reveal), transportPanel(study, map.reveal)];
  // Routes with times need the whole width.
  const timed = study.network.has_days ? [timelinePanel(study), routes, customers] : null;
  const tables = [costs, depots, scenarios, ...(timed ?? [customers, routes])];
  const drawn = new Map(); // by panel: the view that it shows

  function update() {
    headline.update();
    front.update();
    const { plan, isBehind } = study;
    for (const panel of [map, ...tables]) {
      panel.element.ariaBusy = isBehind;
      // Only the map shows the plans that the planner merely passes.
      if (isBehind && panel !== map && drawn.has(panel)) continue;
      if (drawn.get(panel) === plan) continue;
      drawn.set(panel, plan);
      panel.update();
    }
  }

  map.element.classList.add("tall");
  for (const panel of [headline, scenarios, depots, ...(timed ?? [])])
    panel.element.classList.add("wide");
  const order = [headline, front, map, ...tables];
  return {
    element: h(
      "div.board",
      order.map((panel) => panel.element),
    ),
    update,
  };
}

function noteOn(study) {
  if (study.failure) {
    const again = button("Try again", () => study.set({}), { className: "link" });
    return h("p.notice.error", { role: "alert" }, study.failure.message, " ", again);
  }
  const stale = "The plan in this link is not among the job's final plans, so another is shown.";
  const gone =
    "The plan to compare with is gone: a better one replaced it, or its job was deleted.";
  const text = study.isLinkStale ? stale : study.isReferenceGone && gone;
  return text && h("p.notice.warning", text);
}

function placeholder({ job, front, failure }) {
  if (job.error || failure) return null;
  if (hasEnded(job) && !front.length) {
    return h("div.card", h("p.empty", "The job ended before it found a plan."));
  }
  const text = front.length ? "Loading the plans…" : "Plans appear here as they are found.";
  return h("div.card", h("p.empty.waiting", text));
}
