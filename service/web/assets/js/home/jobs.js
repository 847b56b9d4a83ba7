// The list of jobs, kept up to date.

import { read } from "../api/calls.js";
import { poll } from "../api/polling.js";
import { jobAddress } from "../ui/address.js";
import { bar, button, card, fill, h, named } from "../ui/dom.js";
import { count, moment } from "../ui/format.js";
import { hasEnded, jobName, statusTag } from "../ui/status.js";
import { table } from "../ui/table.js";
import { comparisonAddress } from "./comparison.js";

const PAGE_SIZE = 20;

const COLUMNS = [
  {
    title: "Status",
    cell: (job) => [statusTag(job), job.status === "running" && bar(job.progress.fraction)],
  },
  { title: "Plans", numeric: true, cell: (job) => count(job.progress.solutions) },
  { title: "Posted", numeric: true, cell: (job) => moment(job.created_at) },
];

export function jobList(signal) {
  const [problem, list, pager] = [h("div"), h("div.scroll.stacked"), h("p.more")];
  const cursors = []; // of the pages that lead to the one shown
  const picked = new Map(); // by id: when the job was posted
  const hint = h("span.muted", { role: "status" });
  const compare = button("Compare", () => {
    const oldestFirst = [...picked].sort(([, one], [, other]) => one.localeCompare(other));
    location.hash = comparisonAddress(oldestFirst.map(([id]) => id));
  });
  const tools = h("div.actions", { hidden: true }, hint, compare);
  let shown;

  function showPicked() {
    compare.hidden = picked.size < 2;
    hint.textContent = compare.hidden ? "Tick jobs to compare them" : `${picked.size} ticked`;
  }

  function name(job) {
    const tick = h("input", {
      type: "checkbox",
      id: `pick-${job.id}`,
      ariaLabel: `Compare ${jobName(job)}`,
      checked: picked.has(job.id),
      onchange: () => {
        if (tick.checked) picked.set(job.id, job.created_at);
        else picked.delete(job.id);
        showPicked();
      },
    });
    const link = h("a", { href: jobAddress(job.id), id: `job-${job.id}` }, named(jobName(job)));
    return h("span.pick-job", tick, link);
  }

  async function refresh() {
    const cursor = cursors.at(-1);
    const page = await read(`v1/jobs?limit=${PAGE_SIZE}${cursor ? `&cursor=${cursor}` : ""}`);
    if (cursor === cursors.at(-1) && JSON.stringify(page) !== shown) show(page);
    return page.jobs.every(hasEnded) ? 5000 : 1000;
  }

  function show(page) {
    shown = JSON.stringify(page);
    const turn = (label, step) => {
      const go = () => {
        step();
        refresh().catch(() => {}); // the next poll meets the error, and shows it
      };
      return button(label, go, { id: `jobs-${label}`, className: "link" });
    };
    const none = h("p.empty", "No jobs yet. Upload a network, or try the example.");
    const columns = [{ title: "Name", cell: name }, ...COLUMNS];
    fill(list, page.jobs.length ? table("Jobs", columns, page.jobs) : none);
    tools.hidden = page.jobs.length < 2 && !cursors.length;
    fill(
      pager,
      cursors.length > 0 && turn("Newer", () => cursors.pop()),
      page.next_cursor && turn("Older", () => cursors.push(page.next_cursor)),
    );
  }

  showPicked();
  poll(refresh, problem, signal);
  return card("Jobs", tools, problem, list, pager);
}
