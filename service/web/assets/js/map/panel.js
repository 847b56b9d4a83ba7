// The map of the chosen plan, or of the plan that it is compared with.

import { card, fill, h, isolated, offer, segments } from "../dom.js";
import { percent } from "../format.js";
import { drawnMap } from "./map.js";
import { project } from "./projection.js";
import { buildScene } from "./scene.js";

export function mapPanel(study) {
  const { network } = study;
  const plane = project(network);
  const map = plane && drawnMap(network, plane);
  const sides = h("div");
  const scenario = h("select", { onchange: () => study.set({ scenario: scenario.value }) });
  const scenarios = [...network.scenarios.values()].map(({ id, label, probability }) => [
    id,
    `${isolated(label)} (${percent(probability)})`,
  ]);
  const picker = h("label.inline", { hidden: scenarios.length < 2 }, "Scenario", scenario);
  let [side, colours, shownPlan] = ["plan", null, null];

  function turnTo(wanted) {
    side = wanted;
    const { reference } = study;
    const choices = [
      ["plan", "This plan"],
      ["reference", reference?.title],
    ];
    fill(sides, map && reference && segments("map-side", "Plan on the map", choices, side, turnTo));
    const plan = side === "plan" ? study.plan : reference.plan;
    map?.show(buildScene(network, plan, study.scenario.id, colours));
  }

  function update(depotColours) {
    colours = depotColours;
    offer(scenario, scenarios, study.scenario.id);
    turnTo(study.plan === shownPlan && study.reference ? side : "plan");
    shownPlan = study.plan;
  }

  function reveal(target) {
    turnTo("plan");
    map.reveal(target);
  }

  const body = map?.element ?? h("p.empty", "The request gives no locations, so there is no map.");
  return { element: card("Map", h("div.actions", sides, picker), body), update, reveal };
}
