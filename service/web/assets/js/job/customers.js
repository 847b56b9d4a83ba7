// Who is left out and why, who changes depot, and a search through all customers.

import { button, card, fill, h, named, segments } from "../dom.js";
import { amounts, count } from "../format.js";
import { kinds, reasonWords } from "../setup.js";
import { growingTable } from "../table.js";

const NOBODY = {
  unserved: "This plan serves every customer.",
  changed: "Every customer keeps its depot.",
  all: "No customer matches.",
};

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function customerPanel(study, reveal) {
  const list = growingTable("Customers");
  const [filters, summary] = [h("div"), h("div")];
  const search = h("input", { type: "search", placeholder: "Find", ariaLabel: "Find a customer" });
  const largestFirst = [...study.network.customers.values()].sort((a, b) => b.demand - a.demand);
  const units = amounts(largestFirst.map((customer) => customer.demand));
  let wanted = null;

  function filter(group) {
    wanted = group;
    update();
  }

  function update() {
    const { plan, reference } = study;
    const moves = ({ id }) => plan.assignments.get(id) !== reference.plan.assignments.get(id);
    const groups = new Map([["unserved", largestFirst.filter(({ id }) => plan.unserved.has(id))]]);
    if (reference) groups.set("changed", largestFirst.filter(moves));
    groups.set("all", largestFirst);
    const group = groups.has(wanted) ? wanted : [...groups].find(([, rows]) => rows.length)[0];
    const titles = { unserved: "Unserved", changed: "Changed", all: "All" };
    const choices = [...groups].map(([key, rows]) => [key, `${titles[key]} ${count(rows.length)}`]);
    fill(filters, segments("customers", "Customers to list", choices, group, filter));

    const words = folded(search.value.trim());
    const matches = ({ id, label }) => !words || folded(`${id} ${label}`).includes(words);
    const rows = groups.get(group).filter(matches);
    if (!rows.length) fill(summary, h("p.empty", NOBODY[words ? "all" : group]));
    else fill(summary, group === "unserved" && tally(plan));
    const columns = [
      { title: "Customer", cell: title },
      { title: "Units", numeric: true, cell: (customer) => units(customer.demand) },
      { title: group === "unserved" ? "Reason" : "Depot", cell: ({ id }) => fate(plan, id) },
      reference && { title: reference.title, cell: ({ id }) => depotOf(reference.plan, id) ?? "–" },
    ];
    list.show(columns, rows);
  }

  const depotOf = (plan, id) =>
    plan.assignments.has(id)
      ? named(study.network.depots.get(plan.assignments.get(id)).label)
      : null;

  function fate(plan, id) {
    const { kind, reason } = plan.unserved.get(id) ?? {};
    return depotOf(plan, id) ?? [mark(kind), reasonWords(reason)];
  }

  function title(customer) {
    if (!customer.location) return named(customer.label);
    const properties = {
      className: "link",
      id: `customer-${customer.index}`,
      title: "Show on the map",
    };
    return button(named(customer.label), () => reveal({ customer }), properties);
  }

  search.oninput = () => filter("all");
  const tools = h("div.actions", filters, search);
  return { element: card("Customers", tools, summary, list.element), update };
}

const mark = (kind) => h(`span.key.${kind}`, { title: kinds.get(kind) ?? "" });

function tally(plan) {
  const entries = [...plan.unserved.values()];
  const item = ([kind, words]) => {
    const number = entries.filter((entry) => entry.kind === kind).length;
    return number > 0 && h("li", mark(kind), `${words}: ${count(number)}`);
  };
  return h("ul.legend", [...kinds].map(item));
}
