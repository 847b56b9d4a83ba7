// Where the money goes.

import { bar, card, fill, h } from "../dom.js";
import { amount, amounts, difference, percent, signed } from "../format.js";
import { costParts } from "../setup.js";
import { table } from "../table.js";

export function costPanel(study) {
  const [frame, bound] = [h("div.scroll"), h("p.more")];

  function update() {
    const { plan, reference, network } = study;
    const other = reference?.plan;
    const rows = [...costParts]
      .filter(([part]) => part !== "supply" || network.plants.size)
      .map(([part, title]) => ({ title, of: (each) => each.cost_breakdown[part] }));
    const total = { title: "Total", of: (each) => each.cost };
    const format = amounts([...rows, total].flatMap(({ of }) => [of(plan), other && of(other)]));
    const share = ({ of }) => (plan.cost ? of(plan) / plan.cost : 0);
    const columns = [
      { title: "Part", cell: ({ title }) => title },
      { title: "Share", cell: (row) => row !== total && [bar(share(row)), percent(share(row))] },
      { title: "This plan", numeric: true, cell: ({ of }) => format(of(plan)) },
      other && { title: reference.title, numeric: true, cell: ({ of }) => format(of(other)) },
      other && {
        title: "Change",
        numeric: true,
        cell: ({ of }) => costChange(difference(of(plan), of(other)), format),
      },
    ];
    fill(
      frame,
      table("Cost", columns, [...rows, total], (row) => (row === total ? "total" : "")),
    );
    const least = plan.cost_lower_bound;
    fill(bound, least != null && `No plan that serves as much costs less than ${amount(least)}.`);
  }

  const hint = h("span.muted", "Expected, per delivery cycle");
  return { element: card("Cost breakdown", hint, frame, bound), update };
}

export const costChange = (change, format) =>
  h(`span.change.${["better", "", "worse"][Math.sign(change) + 1]}`, signed(change, format));
