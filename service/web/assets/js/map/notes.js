// What the map says about the site under the pointer.

import { named } from "../dom.js";
import { amount, counted, percent } from "../format.js";
import { kinds, reasonWords } from "../setup.js";

/** The lines of a tooltip. */
export function noteOn(site, { depots, customers }, { plan, shipped }) {
  const title = named(site.label);
  if (customers.get(site.id) === site) {
    const demand = `${amount(site.demand)} units expected`;
    const left = plan.unserved.get(site.id);
    if (left) return [title, demand, kinds.get(left.kind), reasonWords(left.reason)];
    return [
      title,
      demand,
      ["Served from ", named(depots.get(plan.assignments.get(site.id)).label)],
    ];
  }
  if (depots.get(site.id) === site) {
    const use = plan.depots.get(site.id);
    const cost = `Fixed cost ${amount(site.fixed_cost ?? 0)}`;
    if (!use) return [title, "Closed depot", cost];
    const peak =
      use.peak_utilisation != null && `${percent(use.peak_utilisation)} full at its peak`;
    return [
      title,
      `${counted(use.customers, "customer")}, ${amount(use.throughput)} units`,
      peak,
      cost,
    ];
  }
  return [title, `Plant, ships ${amount(shipped.get(site.id) ?? 0)} units in this scenario`];
}
