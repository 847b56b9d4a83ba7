// Where the money goes, on average and in each scenario.

import { card, fill, h } from "../ui/dom.js";
import { growingTable, table, viewed } from "../ui/table.js";

export function costPanel(study) {
  const [hint, frame, bound] = [h("span.muted"), h("div.scroll"), h("p.more")];

  function update() {
    const { costs, costs_hint, lower_bound } = study.replay ?? study.plan;
    fill(hint, costs_hint);
    fill(frame, table(costs.title, viewed(costs), costs.rows));
    fill(bound, lower_bound);
  }

  return { element: card("Cost breakdown", hint, frame, bound), update };
}

export function scenarioPanel(study) {
  const { title } = study.plan.scenarios;
  const list = growingTable(title);
  list.element.classList.add("stacked");
  const update = () => list.show(viewed(study.plan.scenarios), study.plan.scenarios.rows);
  const hint = h("span.muted", "Total cost includes the depots");
  return { element: card(title, hint, list.element), update };
}
