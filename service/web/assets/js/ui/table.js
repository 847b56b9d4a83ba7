// Tables. A column is { title, cell(row, place), numeric }; the first one names its row.

import { button, fill, h } from "./dom.js";
import { count } from "./format.js";
import { shown } from "./text.js";

const FIRST_ROWS = 8;
const MORE_ROWS = 200;

/** The columns of a table that the service has worded. */
export const viewed = ({ headings }) =>
  headings.map((heading, place) => ({ ...heading, cell: (row) => shown(row.cells[place]) }));

export function table(label, columns, rows) {
  const align = (column) => (column.numeric ? "number" : "");
  const cell = (row, place) => (column, index) => {
    if (!index) return h("th", { scope: "row" }, column.cell(row, place));
    const element = h(`td.${align(column)}`, column.cell(row, place));
    element.dataset.title = column.title; // for a narrow screen, where the heading is hidden
    return element;
  };
  const heading = (column) => h(`th.${align(column)}`, { scope: "col" }, column.title);
  return h(
    "table",
    { ariaLabel: label },
    h("thead", h("tr", columns.map(heading))),
    h(
      "tbody",
      rows.map((row, place) => h(`tr.${row.style ?? ""}`, columns.map(cell(row, place)))),
    ),
  );
}

/** A list that starts short and grows on request, so that thousands of rows cost nothing. */
export function growingList(label, firstRows) {
  const [frame, footer] = [h("div.scroll", { tabIndex: -1 }), h("p.more")];
  let limit = firstRows;

  function show(rows, draw) {
    const showMore = () => {
      limit += MORE_ROWS;
      show(rows, draw);
      if (rows.length <= limit) frame.focus({ preventScroll: true });
    };
    fill(frame, draw(rows.slice(0, limit)));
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

export function growingTable(label, firstRows = FIRST_ROWS) {
  const { element, show } = growingList(label, firstRows);
  const draw = (columns) => (rows) => rows.length > 0 && table(label, columns, rows);
  return { element, show: (columns, rows) => show(rows, draw(columns)) };
}
