// Lays out the panels of a plan or of a replay. A panel is { element, update() }.

import { costPanel, scenarioPanel } from "../panels/costs.js";
import { customerPanel } from "../panels/customers.js";
import { businessCasePanel, whyPanel } from "../panels/decision.js";
import { depotPanel } from "../panels/depots.js";
import { frontPanel } from "../panels/front.js";
import { headlinePanel } from "../panels/headline.js";
import { mapPanel } from "../panels/map.js";
import { timelinePanel } from "../panels/timeline.js";
import { transportPanel } from "../panels/transport.js";
import { costByCyclePanel, depotLoadPanel, vehiclePanel } from "../replay/charts.js";
import { cyclesPanel, missesPanel } from "../replay/tables.js";
import { h } from "../ui/dom.js";

export function planBoard(study) {
  const [headline, map, costs] = [headlinePanel(study), mapPanel(study), costPanel(study)];
  const chooser = study.replay ? costByCyclePanel(study) : frontPanel(study);
  // The first stands beside the map.
  const [beside, ...below] = study.replay
    ? [costs]
    : [businessCasePanel(study), whyPanel(study), costs];
  const overCycles = study.replay ? replayPanels(study, map) : [];
  const misses = missesPanel(study);
  const tables = [depotPanel(study), ...(study.replay ? [] : [scenarioPanel(study)])];
  const [customers, routes] = [customerPanel(study, map.reveal), transportPanel(study, map.reveal)];
  // Routes with times need the whole width.
  const timed = study.network.has_days ? [timelinePanel(study), routes, customers] : null;
  const details = [...tables, ...(timed ?? [customers, routes])];
  const drawn = new Map(); // by panel: the view that it shows

  function update() {
    for (const panel of [headline, chooser, misses, ...overCycles]) panel.update?.();
    const { plan, isBehind } = study;
    for (const panel of [map, beside, ...below, ...details]) {
      panel.element.ariaBusy = isBehind;
      // Only the map shows the plans that the planner merely passes.
      if (isBehind && panel !== map && drawn.has(panel)) continue;
      if (drawn.get(panel) === plan) continue;
      drawn.set(panel, plan);
      panel.update();
    }
  }

  map.element.classList.add("tall");
  for (const panel of [headline, ...below, misses, ...overCycles, ...tables, ...(timed ?? [])])
    panel.element.classList.add("wide");
  const order = [headline, chooser, map, beside, ...below, misses, ...overCycles, ...details];
  return {
    element: h(
      "div.board",
      order.map((panel) => panel.element),
    ),
    update,
  };
}

function replayPanels(study, map) {
  const showMap = () => map.element.scrollIntoView({ block: "center" });
  return [depotLoadPanel(study), vehiclePanel(study), cyclesPanel(study, showMap)].filter(
    (panel) => !panel.isEmpty,
  );
}
