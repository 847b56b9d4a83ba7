// What the map shows of one plan in one scenario, sorted so that a frame takes few strokes.

const groupInto = (groups, key, item) =>
  (groups.get(key) ?? groups.set(key, []).get(key)).push(item);

export function routePoints({ depots, customers }, route) {
  const sites = [depots.get(route.depot), ...route.stops.map((id) => customers.get(id))];
  return sites.map((site) => site.point).filter(Boolean);
}

export function buildScene(network, plan, scenarioId, colours) {
  const { routes, shipments } = plan.scenarios.get(scenarioId);
  const scene = { plan, colours, tours: new Map(), served: new Map(), unserved: new Map() };
  for (const route of routes) {
    groupInto(scene.tours, colours.get(route.depot), routePoints(network, route));
  }

  const located = [...network.customers.values()].filter((customer) => customer.point);
  const largest = d3.max(located, (customer) => customer.demand) || 1;
  scene.dotSize = Math.max(1.6, Math.min(5, 42 / Math.sqrt(located.length)));
  for (const { id, point, demand } of located) {
    const dot = { point, size: 0.75 + 0.95 * Math.sqrt(demand / largest) };
    if (plan.unserved.has(id)) groupInto(scene.unserved, plan.unserved.get(id).kind, dot);
    else groupInto(scene.served, colours.get(plan.assignments.get(id)), dot);
  }

  const lanes = new Map();
  scene.shipped = new Map();
  for (const shipment of shipments) {
    groupInto(lanes, JSON.stringify([shipment.plant, shipment.depot]), shipment);
    scene.shipped.set(shipment.plant, (scene.shipped.get(shipment.plant) ?? 0) + shipment.quantity);
  }
  const flows = [...lanes.values()].map((lane) => ({
    from: network.plants.get(lane[0].plant).point,
    to: network.depots.get(lane[0].depot).point,
    units: d3.sum(lane, (shipment) => shipment.quantity),
  }));
  const widest = d3.max(flows, (flow) => flow.units) || 1;
  scene.flows = flows
    .filter(({ from, to }) => from && to)
    .map((flow) => ({ ...flow, width: 1.5 + (7 * flow.units) / widest }));
  return scene;
}
