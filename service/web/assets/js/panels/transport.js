// The routes, consignments and shipments of the scenario that the map shows.

import { button, card, fill, h, segments } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { growingTable, viewed } from "../ui/table.js";
import { shown } from "../ui/text.js";

export function transportPanel(study, reveal) {
  const list = growingTable("Transport", 6);
  list.element.classList.toggle("stacked", study.network.has_days);
  const [tools, none] = [h("div.actions"), h("p.empty", "Nothing moves.")];
  let wanted;

  function show(title) {
    wanted = title;
    const { transport, scenario } = study.plan;
    const table = transport.find((each) => each.title === wanted) ?? transport[0];
    const columns = viewed(table);
    if (table.title === "Routes") columns.splice(0, 3, { title: "Route", cell: outline });
    if (table.title === "Consignments") columns[0].cell = consignee;
    list.show(columns, table.rows);
    none.hidden = table.rows.length > 0;

    const choices = transport.map((each) => [
      each.title,
      `${each.title} ${count(each.rows.length)}`,
    ]);
    fill(
      tools,
      study.network.n_scenarios > 1 && h("span.inline", shown(scenario.name)),
      segments("transport", "Transport to list", choices, table.title, show),
    );
  }

  function link(text, id, target) {
    if (!study.network.has_map) return shown(text);
    return button(shown(text), () => reveal(target), {
      id,
      className: "link",
      title: "Show on the map",
    });
  }

  const outline = ({ cells: [depot, vehicle, stops] }, place) => [
    link(depot, `route-${place}`, { kind: "routes", place }),
    h("span.muted", " · ", shown(vehicle)),
    h("div.stops", shown(stops)),
  ];
  const consignee = ({ cells: [customer] }, place) =>
    link(customer, `consignment-${place}`, { kind: "consignments", place });

  return { element: card("Transport", tools, none, list.element), update: () => show(wanted) };
}
