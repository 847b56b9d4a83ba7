// Plans of a front that answer a planner's usual questions. A front is sorted cheapest first.

const TOLERANCE = 1e-9;

export const cheapestServing = (front, share) =>
  front.find((plan) => plan.served_share >= share * (1 - TOLERANCE));

const fullestWithin = (front, cost) =>
  front.findLast((plan) => plan.cost <= cost * (1 + TOLERANCE));

/** The plan farthest above the line between the ends, as the API selects it. */
export function knee(front) {
  const [first, last] = [front[0], front.at(-1)];
  const along = (plan, key) => (plan[key] - first[key]) / (last[key] - first[key] || 1);
  const lead = (plan) => along(plan, "served_demand") - along(plan, "cost");
  return front.reduce((best, plan) => (lead(plan) > lead(best) - 1e-12 ? plan : best));
}

/** [label, plan] pairs, with each plan under its first label only. */
export function landmarks(front, yardstick) {
  const { plan: given, key } = yardstick ?? {};
  const found = [
    [`Same service as ${key}`, given && cheapestServing(front, given.served_share)],
    ["Most served", front.at(-1)],
    [`Same budget as ${key}`, given && fullestWithin(front, given.cost)],
    ["Best trade-off", knee(front)],
  ];
  const plans = found.map(([, plan]) => plan);
  return found.filter(([, plan], index) => plan && plans.indexOf(plan) === index);
}
