// Who is left out and why, who changes depot, and a search through all customers.

import { button, card, fill, h, named, segments } from "../ui/dom.js";
import { growingTable } from "../ui/table.js";
import { items, shown } from "../ui/text.js";

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function customerPanel(study, reveal) {
  const { sites } = study.network;
  const list = growingTable("Customers");
  const [filters, summary] = [h("div"), h("div")];
  const search = h("input", { type: "search", placeholder: "Find", ariaLabel: "Find a customer" });
  let wanted = null;

  function filter(key) {
    wanted = key;
    update();
  }

  function update() {
    const { selections, fates } = study.plan.customers;
    const selection =
      selections.find(({ key }) => key === wanted) ??
      selections.find(({ customers }) => customers.length) ??
      selections.at(-1);
    const choices = selections.map(({ key, title }) => [key, title]);
    fill(filters, segments("customers", "Customers to list", choices, selection.key, filter));

    const words = folded(search.value.trim());
    const matches = (site) => folded(`${sites[site].id} ${sites[site].label}`).includes(words);
    const rows = words ? selection.customers.filter(matches) : selection.customers;
    if (!rows.length) fill(summary, h("p.empty", (words ? selections.at(-1) : selection).if_empty));
    else fill(summary, selection.summary.length > 0 && h("ul.legend", items(selection.summary)));
    const cells = [nameOf, (site) => sites[site].units, ...fates.map(fateIn)];
    list.show(
      selection.headings.map((heading, place) => ({ ...heading, cell: cells[place] })),
      rows,
    );
  }

  function nameOf(site) {
    const name = named(sites[site].label);
    if (!sites[site].point) return name;
    const properties = { className: "link", id: `customer-${site}`, title: "Show on the map" };
    return button(name, () => reveal({ site }), properties);
  }

  search.oninput = () => filter("all");
  const tools = h("div.actions", filters, search);
  return { element: card("Customers", tools, summary, list.element), update };
}

function fateIn(fates) {
  const bySite = [];
  for (const { words, customers } of fates) for (const site of customers) bySite[site] = words;
  return (site) => shown(bySite[site] ?? "–");
}
