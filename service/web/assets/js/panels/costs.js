// Where the money goes, on average and in each scenario.

import { card, fill, h } from "../ui/dom.js";
import { growingTable, table, viewed } from "../ui/table.js";

export function costPanel(study) {
  const [frame, bound] = [h("div.scroll"), h("p.more")];

  function update() {
    const { costs, lower_bound } = study.plan;
    fill(frame, table(costs.title, viewed(costs), costs.rows));
    fill(bound, lower_bound);
  }

  const hint = h("span.muted", "Expected, per delivery cycle");
  return { element: card("Cost breakdown", hint, frame, bound), update };
}

export function scenarioPanel(study) {
  const list = growingTable("Scenarios");
  list.element.classList.add("stacked");
  const update = () => list.show(viewed(study.plan.scenarios), study.plan.scenarios.rows);
  const hint = h("span.muted", "Total cost includes the depots");
  return { element: card("Scenarios", hint, list.element), update };
}
