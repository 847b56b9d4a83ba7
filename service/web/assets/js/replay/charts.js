// A replay's cost, depots and vehicles, cycle by cycle. Each chart also chooses the cycle.

import { button, card, fill, h } from "../ui/dom.js";
import { growingList, growingTable, viewed } from "../ui/table.js";
import { items } from "../ui/text.js";
import { stripChart } from "./strip.js";

const FIRST_STRIPS = 6;

export function costByCyclePanel(study) {
  const { cost_strip, cost_legend, shortcuts, cycles } = study.replay;
  const [chart, picks] = [stripChart(study, cost_strip), h("div.picks")];
  chart.plot.classList.add("main");

  function update() {
    const pick = ([label, place]) =>
      button(label, () => study.set({ scenario: cycles[place].id }), {
        id: `pick-${label}`,
        ariaPressed: cycles[place].id === study.scenario,
      });
    fill(picks, shortcuts.map(pick));
    chart.update();
  }

  const hint = h("span.muted", cycles.length > 1 && "Click a bar to see its routes");
  const legend = h("ul.legend", items(cost_legend));
  return { element: card(cost_strip.title, hint, chart.plot, legend, picks), update };
}

export function depotLoadPanel(study) {
  const { depot_strips, depot_legend } = study.replay;
  const { element, update } = stripList(study, "Loads", depot_strips);
  const legend = h("ul.legend", items(depot_legend));
  return {
    element: card("Each depot's load against its room", legend, element),
    update,
    isEmpty: !depot_strips.length,
  };
}

export function vehiclePanel(study) {
  const { vehicle_strips, vehicle_legend, vehicles } = study.replay;
  const { element, update } = stripList(study, "Vehicles", vehicle_strips);
  const needs = growingTable(vehicles.title);
  needs.show(viewed(vehicles), vehicles.rows);
  const body = h("div.beside", element, h("div", h("h3", vehicles.title), needs.element));
  const legend = h("ul.legend", items(vehicle_legend));
  return {
    element: card(`Vehicles by ${study.network.cycle.noun}`, legend, body),
    update,
    isEmpty: !vehicle_strips.length,
  };
}

function stripList(study, label, strips) {
  const list = growingList(label, FIRST_STRIPS);
  let charts = [];
  list.show(strips, (drawn) => {
    charts = drawn.map((strip) => stripChart(study, strip));
    return h(
      "div.strips",
      charts.map((chart) => chart.element),
    );
  });
  return { element: list.element, update: () => charts.forEach((chart) => chart.update()) };
}
