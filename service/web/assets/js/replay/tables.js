// What a replay misses, and a row for each of its cycles. Neither changes with the chosen cycle.

import { button, card, fill, h, segments } from "../ui/dom.js";
import { growingTable, viewed } from "../ui/table.js";
import { items, shown } from "../ui/text.js";

/** Of the replay, or else of today's network, which is known only once the job has ended. */
export function missesPanel(study) {
  const [title, causes, list] = [h("h2"), h("ul.causes"), growingTable("Missed orders", 5)];
  list.element.classList.add("stacked");
  const hint = h("span.muted", "The largest first");
  const element = h("section.card", h("header", title, hint), causes, list.element);
  let drawn;

  function update() {
    const misses = study.replay?.misses ?? study.outcome.today_misses;
    element.hidden = !misses;
    if (!misses || misses === drawn) return;
    drawn = misses;
    title.textContent = element.ariaLabel = misses.title;
    fill(causes, items(misses.causes));
    list.show(viewed(misses.table), misses.table.rows);
  }

  return { element, update };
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
