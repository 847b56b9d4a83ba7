// Every depot, what the plan does with it, and the switches of a what-if.

import { card, h } from "../ui/dom.js";
import { growingTable, viewed } from "../ui/table.js";
import { whatIf } from "./what-if.js";

export function depotPanel(study) {
  const list = growingTable("Depots", 15);
  list.element.classList.add("stacked");
  // A replay opens the depots of its plan, whatever their status says.
  const trial = !study.replay && whatIf(study, update);

  function update() {
    const { depots, depot_sites } = study.plan;
    const switches = { title: "What if", cell: (_, place) => trial.switchFor(depot_sites[place]) };
    list.show([...viewed(depots), ...(trial ? [switches] : [])], depots.rows);
  }

  const hint = trial && h("span.muted", "Force a depot open or closed, and run again");
  return { element: card("Depots", hint, list.element, trial.element), update };
}
