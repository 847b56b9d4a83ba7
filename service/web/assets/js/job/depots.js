// Every depot, what the plan does with it, and the switches of a what-if.

import { bar, card, h, named } from "../dom.js";
import { amounts, count, percent } from "../format.js";
import { growingTable } from "../table.js";
import { whatIf } from "./what-if.js";

export function depotPanel(study) {
  const list = growingTable("Depots", 15);
  list.element.classList.add("stacked");
  const trial = whatIf(study);

  function update(colours) {
    const { plan, reference, network } = study;
    const use = ({ id }) => plan.depots.get(id);
    const earlier = ({ id }) => reference?.plan.depots.get(id);
    const rank = (depot) => (use(depot) ? 0 : earlier(depot) ? 1 : 2);
    const rows = [...network.depots.values()].sort((a, b) => rank(a) - rank(b));
    const units = amounts(rows.map((depot) => use(depot)?.throughput));
    const costs = amounts(rows.map((depot) => depot.fixed_cost));

    const title = (depot) => {
      const style = use(depot) ? { background: colours.get(depot.id) } : {};
      return [h(`span.swatch.${use(depot) ? "" : "closed"}`, { style }), named(depot.label)];
    };
    const state = (depot) => {
      const changes = reference && !use(depot) !== !earlier(depot);
      if (!changes) return use(depot) ? "Open" : "Closed";
      return use(depot) ? h("span.tag.opens", "Opens") : h("span.tag.closes", "Closes");
    };
    const customers = (find) => (depot) => (find(depot) ? count(find(depot).customers) : "–");
    const peak = (depot) => {
      const share = use(depot)?.peak_utilisation;
      return share == null ? use(depot) && "No limit" : [bar(share), percent(share)];
    };
    const columns = [
      { title: "Depot", cell: title },
      { title: "In this plan", cell: state },
      { title: "Customers", numeric: true, cell: customers(use) },
      reference && {
        title: `Customers, ${reference.key}`,
        numeric: true,
        cell: customers(earlier),
      },
      { title: "Units", numeric: true, cell: (depot) => units(use(depot)?.throughput) },
      { title: "Fixed cost", numeric: true, cell: (depot) => costs(depot.fixed_cost ?? 0) },
      { title: "Peak use of capacity", cell: peak },
      { title: "What if", cell: trial.switchFor },
    ];
    list.show(columns, rows, (depot) => (use(depot) ? "" : "muted"));
  }

  const hint = h("span.muted", "Force a depot open or closed, and run again");
  return { element: card("Depots", hint, list.element, trial.element), update };
}
