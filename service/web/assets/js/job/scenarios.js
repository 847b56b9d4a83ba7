// What the plan costs, and which vehicles it needs, however demand turns out.

import { card, h, joined, named } from "../dom.js";
import { amounts, count, difference, percent } from "../format.js";
import { growingTable } from "../table.js";
import { costChange } from "./costs.js";

const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);

export function scenarioPanel(study) {
  const list = growingTable("Scenarios");
  list.element.classList.add("stacked");

  function update() {
    const { plan, reference, network } = study;
    const rows = [...network.scenarios.values()];
    const cost = ({ id }, of = plan) => of.cost_breakdown.depots + of.scenarios.get(id).cost;
    const fleet = ({ id }) => plan.scenarios.get(id).fleet;
    const distance = (row) => sum(fleet(row), (use) => use.distance);
    const costs = amounts(rows.map((row) => cost(row)));
    const distances = amounts(rows.map(distance));
    const title = ({ id, label }) => [
      named(label),
      id === plan.worst_scenario && rows.length > 1 && h("span.tag", "Dearest"),
    ];
    const vehicles = (use) => {
      const type = network.fleet.get(use.vehicle_type);
      const owned = type.count == null ? "" : ` of ${count(type.count)}`;
      const full = h("span.muted", `, ${percent(use.utilisation)} full`);
      return h("span.whole", named(type.label), `: ${count(use.vehicles)}${owned}`, full);
    };
    const columns = [
      { title: "Scenario", cell: title },
      { title: "Vehicles", cell: (row) => joined(fleet(row).map(vehicles), " · ") },
      { title: "Probability", numeric: true, cell: (row) => percent(row.probability) },
      { title: "Distance", numeric: true, cell: (row) => distances(distance(row)) },
      { title: "Total cost", numeric: true, cell: (row) => costs(cost(row)) },
      reference && {
        title: `Against ${reference.key}`,
        numeric: true,
        cell: (row) => costChange(difference(cost(row), cost(row, reference.plan)), costs),
      },
    ];
    list.show(columns, rows);
  }

  const hint = h("span.muted", "Total cost includes the depots");
  return { element: card("Scenarios", hint, list.element), update };
}
