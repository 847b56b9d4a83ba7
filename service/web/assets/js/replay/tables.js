// What a replay misses, and a row for each of its cycles. Neither changes with the chosen cycle.

import { button, card, fill, h, segments } from "../ui/dom.js";
import { growingTable, viewed } from "../ui/table.js";
import { items, shown } from "../ui/text.js";

export function missesPanel(study) {
  const { causes, misses } = study.replay;
  const list = growingTable(misses.title, 5);
  list.element.classList.add("stacked");
  list.show(viewed(misses), misses.rows);
  const hint = h("span.muted", "The largest first");
  const element = card(
    "What was missed, and why",
    hint,
    h("ul.causes", items(causes)),
    list.element,
  );
  return { element, isEmpty: !misses.rows.length };
}

export function cyclesPanel(study, showMap) {
  const { cycles, cycles_table: table, selections } = study.replay;
  const [list, filters] = [growingTable(table.title), h("div")];
  list.element.classList.add("stacked");

  function link({ cells: [name], place }) {
    const choose = () => {
      study.set({ scenario: cycles[place].id });
      showMap();
    };
    return button(shown(name), choose, { className: "link", title: "Show its routes" });
  }

  function show(wanted) {
    const [, , places] = selections.find(([key]) => key === wanted);
    const columns = viewed(table);
    columns[0].cell = link;
    list.show(
      columns,
      places.map((place) => ({ ...table.rows[place], place })),
    );
  }

  const choices = selections.map(([key, title]) => [key, title]);
  fill(filters, segments("cycles", `${table.title} to list`, choices, choices[0][0], show));
  show(choices[0][0]);
  return { element: card(table.title, filters, list.element), isEmpty: cycles.length < 2 };
}
