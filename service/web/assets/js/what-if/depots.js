// The form's list of depots. It shows a few at a time, and finds the others by name.

import { h, named } from "../ui/dom.js";
import { growingTable } from "../ui/table.js";
import { numberInput, percentInput } from "./inputs.js";

const FIRST_ROWS = 5;

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function depotFields(study, draft, form) {
  const list = growingTable("Depots to change", FIRST_ROWS);
  list.element.classList.add("stacked");
  const search = h("input", {
    type: "search",
    placeholder: "Find a depot",
    ariaLabel: "Find a depot",
    oninput: show,
    onkeydown: (event) => void (event.key === "Enter" && event.preventDefault()),
  });
  const none = h("p.muted", { role: "status" });
  const given = new Map(form.depots.map((depot) => [depot.id, depot]));
  // As in the table of the plan, whose open depots come first.
  const depots = study.plan.depot_sites.map((site) => ({ site, depot: study.network.sites[site] }));
  let rows;

  function capacity({ depot: { id, label } }) {
    const { room } = given.get(id);
    const input = room
      ? percentInput(draft, ["depots", id, "capacity_factor"], {
          ariaLabel: `Capacity of ${label}, change in percent`,
        })
      : numberInput(draft, ["depots", id, "max_volume"], null, {
          ariaLabel: `Most volume at ${label}`,
        });
    return [input, h("small.muted", room ? `Now ${room}` : "As a volume")];
  }

  const columns = [
    { title: "Depot", cell: ({ depot }) => named(depot.label) },
    { title: "Status", cell: ({ site, depot }) => draft.switchFor(depot, `form-${site}`, draw) },
    {
      title: form.fixed_cost_title,
      cell: ({ depot: { id, label } }) =>
        numberInput(draft, ["depots", id, "fixed_cost"], given.get(id).fixed_cost, {
          ariaLabel: `Fixed cost of ${label}`,
        }),
    },
    { title: "Capacity", cell: capacity },
  ];

  function draw() {
    list.show(columns, rows);
  }

  function show() {
    const wanted = folded(search.value.trim());
    const edited = new Set(draft.changes.filter((it) => it.part === "depots").map((it) => it.id));
    const names = ({ depot }) => [depot.label, depot.id].map(folded);
    const rank = (row) => 2 * names(row).includes(wanted) + edited.has(row.depot.id);
    rows = depots
      .filter((row) => names(row).some((name) => name.includes(wanted)))
      .sort((one, other) => rank(other) - rank(one));
    none.textContent = rows.length ? "" : "No depot has this name.";
    draw();
  }

  show();
  return [depots.length > FIRST_ROWS && search, none, list.element];
}
