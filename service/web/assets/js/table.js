// Tables. A column is { title, cell(row), numeric }; the first one names its row.

import { button, fill, h } from "./dom.js";
import { count } from "./format.js";

const FIRST_ROWS = 8;
const MORE_ROWS = 200;

export function table(label, columns, rows, rowClass = () => "") {
  const shown = columns.filter(Boolean);
  const align = (column) => (column.numeric ? "number" : "");
  const cell = (row) => (column, index) => {
    if (!index) return h("th", { scope: "row" }, column.cell(row));
    const element = h(`td.${align(column)}`, column.cell(row));
    element.dataset.title = column.title; // for a narrow screen, where the heading is hidden
    return element;
  };
  const heading = (column) => h(`th.${align(column)}`, { scope: "col" }, column.title);
  return h(
    "table",
    { ariaLabel: label },
    h("thead", h("tr", shown.map(heading))),
    h(
      "tbody",
      rows.map((row) => h(`tr.${rowClass(row)}`, shown.map(cell(row)))),
    ),
  );
}

/** A table that starts short and grows on request, so that thousands of rows cost nothing. */
export function growingTable(label, firstRows = FIRST_ROWS) {
  const [frame, footer] = [h("div.scroll", { tabIndex: -1 }), h("p.more")];
  let limit = firstRows;

  function show(columns, rows, rowClass) {
    const showMore = () => {
      limit += MORE_ROWS;
      show(columns, rows, rowClass);
      if (rows.length <= limit) frame.focus({ preventScroll: true });
    };
    fill(frame, rows.length > 0 && table(label, columns, rows.slice(0, limit), rowClass));
    fill(
      footer,
      rows.length > limit && [
        `${count(limit)} of ${count(rows.length)} `,
        button("Show more", showMore, { id: `more-${label}`, className: "link" }),
      ],
    );
  }

  return { element: h("div", frame, footer), show };
}
