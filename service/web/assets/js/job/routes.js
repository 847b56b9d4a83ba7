// The routes of the scenario that the map shows.

import { button, card, fill, h, joined, named } from "../dom.js";
import { amounts, counted } from "../format.js";
import { growingTable } from "../table.js";

export function routePanel(study, reveal) {
  const list = growingTable("Routes", 6);
  const [hint, none] = [h("span.muted"), h("p.empty", "No vehicle drives in this scenario.")];

  function update(colours) {
    const { plan, scenario, network } = study;
    const { routes } = plan.scenarios.get(scenario.id);
    const figure = (title, key) => {
      const format = amounts(routes.map((route) => route[key]));
      return { title, numeric: true, cell: (route) => format(route[key]) };
    };
    const outline = (route) => {
      const depot = network.depots.get(route.depot);
      const stops = route.stops.map((id) => named(network.customers.get(id).label));
      const properties = { className: "link", title: "Show on the map" };
      return [
        h("span.swatch", { style: { background: colours.get(depot.id) } }),
        depot.location
          ? button(named(depot.label), () => reveal({ route }), properties)
          : named(depot.label),
        h("span.muted", " · ", named(network.fleet.get(route.vehicle_type).label)),
        h("div.stops", joined(stops, " → ")),
      ];
    };
    fill(hint, `${counted(routes.length, "route")} in `, named(scenario.label));
    none.hidden = routes.length > 0;
    const figures = [figure("Load", "load"), figure("Distance", "distance"), figure("Cost", "cost")];
    list.show([{ title: "Route", cell: outline }, ...figures], routes);
  }

  return { element: card("Routes", hint, none, list.element), update };
}
