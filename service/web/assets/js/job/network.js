// A request's network, arranged for look-up. Ids are users' text, so they key Maps, never objects.

const catalogue = (items = []) =>
  new Map(items.map((item, index) => [item.id, { ...item, index, label: item.name || item.id }]));

export function readNetwork({ network }) {
  const [customers, scenarios] = [catalogue(network.customers), catalogue(network.scenarios)];
  for (const customer of customers.values()) customer.demand = 0; // expected units
  for (const scenario of scenarios.values()) {
    scenario.probability ??= 1 / scenarios.size;
    for (const [id, order] of Object.entries(scenario.demand)) {
      const units = Object.values(order).reduce((sum, quantity) => sum + quantity, 0);
      customers.get(id).demand += scenario.probability * units;
    }
  }
  return {
    customers,
    scenarios,
    depots: catalogue(network.depots),
    plants: catalogue(network.plants),
    products: catalogue(network.products),
    fleet: catalogue(network.fleet),
  };
}

export const likeliestScenario = ({ scenarios }) =>
  [...scenarios.values()].reduce((best, each) =>
    each.probability > best.probability ? each : best,
  );

/** A whole solution, with Maps in place of what is looked up by id. */
export const readPlan = (solution) => ({
  ...solution,
  assignments: new Map(Object.entries(solution.assignments)),
  unserved: new Map(solution.unserved.map((entry) => [entry.customer, entry])),
  depots: new Map(solution.depots.map((use) => [use.id, use])),
  scenarios: new Map(solution.scenarios.map((scenario) => [scenario.id, scenario])),
});
