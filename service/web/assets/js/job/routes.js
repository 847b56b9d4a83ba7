// The routes and shipments of the scenario that the map shows.

import { button, card, fill, h, joined, named, segments } from "../dom.js";
import { amounts, count } from "../format.js";
import { growingTable } from "../table.js";

export function routePanel(study, reveal) {
  const { network } = study;
  const list = growingTable("Transport", 6);
  const [tools, none] = [h("div.actions"), h("p.empty", "Nothing moves in this scenario.")];
  let [kind, colours] = ["routes", null];

  function show(wanted) {
    kind = wanted;
    const driven = study.plan.scenarios.get(study.scenario.id);
    const rows = driven[kind];
    const figure = (title, key) => {
      const format = amounts(rows.map((row) => row[key]));
      return { title, numeric: true, cell: (row) => format(row[key]) };
    };
    const name = (title, key, catalogue) => ({
      title,
      cell: (row) => named(catalogue.get(row[key]).label),
    });
    const columns =
      kind === "routes"
        ? [
            { title: "Route", cell: outline },
            figure("Load", "load"),
            figure("Distance", "distance"),
          ]
        : [
            name("Plant", "plant", network.plants),
            name("Depot", "depot", network.depots),
            name("Product", "product", network.products),
            figure("Units", "quantity"),
          ];
    list.show([...columns, figure("Cost", "cost")], rows);
    none.hidden = rows.length > 0;

    const choices = [["routes", `Routes ${count(driven.routes.length)}`]];
    if (network.plants.size)
      choices.push(["shipments", `Shipments ${count(driven.shipments.length)}`]);
    fill(
      tools,
      network.scenarios.size > 1 && h("span.inline", "Scenario:", named(study.scenario.label)),
      segments("transport", "Transport to list", choices, kind, show),
    );
  }

  function outline(route) {
    const depot = network.depots.get(route.depot);
    const stops = route.stops.map((stop) => named(network.customers.get(stop).label));
    const id = `route-${network.customers.get(route.stops[0]).index}`;
    const properties = { id, className: "link", title: "Show on the map" };
    return [
      h("span.swatch", { style: { background: colours.get(depot.id) } }),
      depot.location
        ? button(named(depot.label), () => reveal({ route }), properties)
        : named(depot.label),
      h("span.muted", " · ", named(network.fleet.get(route.vehicle_type).label)),
      h("div.stops", joined(stops, " → ")),
    ];
  }

  function update(depotColours) {
    colours = depotColours;
    show(kind);
  }

  return { element: card("Transport", tools, none, list.element), update };
}
