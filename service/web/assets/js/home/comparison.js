// Several jobs side by side.

import { read } from "../api/calls.js";
import { poll } from "../api/polling.js";
import { jobAddress } from "../ui/address.js";
import { fill, h, named } from "../ui/dom.js";
import { table, viewed } from "../ui/table.js";

const POLL_MS = 2000;

export const comparisonAddress = (ids) => `#/compare/${ids.join(",")}`;

/** The ids in the address, if it is that of a comparison. */
export const comparedIds = () => location.hash.match(/^#\/compare\/([\w,-]+)$/)?.[1].split(",");

export function comparisonView(ids, signal) {
  const [problem, body] = [h("div", h("p.waiting", "Loading…")), h("div.stack")];
  document.title = "Jobs side by side · depotplan";
  let shown;

  async function refresh() {
    const view = await read(`v1/views/comparison?${ids.map((id) => `job=${id}`).join("&")}`);
    if (JSON.stringify(view) !== shown) {
      const leftOut = view.left_out.map((text) => h("p.notice.warning", text));
      fill(body, leftOut, view.jobs.length > 0 && sideBySide(view));
    }
    shown = JSON.stringify(view);
    return view.is_waiting ? POLL_MS : null;
  }

  poll(refresh, problem, signal);
  const lead =
    "Each job shows the plan that it opens on: the cheapest that serves as much as the plan " +
    "before its what-if, or as today, or else the one that serves most.";
  return h(
    "div.stack",
    h("p", h("a", { href: "#/" }, "‹ All jobs")),
    h("header", h("h1", "Jobs side by side"), h("p.muted", lead)),
    problem,
    body,
  );
}

function sideBySide({ jobs, table: view, notes }) {
  const element = table(view.title, viewed(view), view.rows);
  const [, ...headings] = element.tHead.rows[0].cells;
  for (const [place, { id, plan }] of jobs.entries()) {
    const link = h("a", { href: jobAddress(id, { plan }), id: `job-${id}` });
    link.append(named(headings[place].textContent));
    fill(headings[place], link);
  }
  return h(
    "section.card.comparison",
    h("div.scroll", { tabIndex: 0, role: "group", ariaLabel: view.title }, element),
    h(
      "div.notes",
      notes.map((note) => h("p", note)),
    ),
  );
}
