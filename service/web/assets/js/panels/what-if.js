// Runs the same request again, with some depots forced open or closed.

import { call, jobPath, post } from "../api/calls.js";
import { parseForPosting } from "../api/documents.js";
import { jobAddress } from "../ui/address.js";
import { button, fill, h, isolated, segments } from "../ui/dom.js";
import { problemNotice } from "../ui/faults.js";
import { jobName } from "../ui/status.js";

const STATUSES = [
  ["candidate", "Either"],
  ["open", "Open"],
  ["closed", "Closed"],
];
const SUFFIX = ", what if ";
const MOST_NAMED = 3;

/** Calls `redraw` when it has moved other switches than the one pressed. */
export function whatIf(study, redraw) {
  const changes = new Map(); // status by depot
  const [offer, problem] = [h("div"), h("div")];
  const { sites } = study.network;
  const statusOf = (depot) => changes.get(depot) ?? depot.status;

  function force(depot, status) {
    if (status === depot.status) changes.delete(depot);
    else changes.set(depot, status);
  }

  function change(depot, status) {
    // Of the sizes of one building, only one can be open.
    const rivals = sites.filter(
      (other) => depot.building && other.building === depot.building && statusOf(other) === "open",
    );
    if (status === "open") for (const rival of rivals) force(rival, "closed");
    force(depot, status);
    if (rivals.length) redraw();
    const question = h("span", `What if ${describe(changes, isolated)}?`);
    const again = button("Run again", run, { className: "primary" });
    fill(offer, changes.size > 0 && h("div.notice.what-if", { role: "status" }, question, again));
    fill(problem);
  }

  async function run({ target }) {
    target.disabled = true;
    try {
      const text = await (await call(jobPath(study.jobId, "/request"))).text();
      const job = await post("v1/jobs", JSON.stringify(revised(text, study.job, changes)));
      // The new job shows its own baseline only once it has ended, and until then borrows ours.
      const today = study.outcome.has_baseline ? study.jobId : study.choices.today;
      location.hash = jobAddress(job.id, { before: `${study.jobId}.${study.chosen.id}`, today });
    } catch (error) {
      fill(problem, problemNotice(error));
      target.disabled = false;
    }
  }

  const switchFor = (site) =>
    segments(
      `what-if-${site}`,
      `What if: ${sites[site].label}`,
      STATUSES,
      statusOf(sites[site]),
      (status) => change(sites[site], status),
    );

  return { element: h("div.what-if-bar.stack", offer, problem), switchFor };
}

function revised(requestText, job, changes) {
  const request = parseForPosting(requestText);
  const {
    baseline,
    network: { depots },
  } = request;
  if (baseline) {
    // Spelt out, or today would be charged for a depot that only the what-if forces open.
    const used = new Set(Object.values(baseline.assignments));
    const open = depots.filter((depot) => used.has(depot.id) || depot.status === "open");
    baseline.open_depots ??= open.map((depot) => depot.id);
  }
  for (const [{ id }, status] of changes) depots.find((depot) => depot.id === id).status = status;
  request.start_from = job.id; // its plans seed the search, and its roads are used again
  delete request.callback_url; // whoever posted the first job does not wait for this one
  const lead = jobName(job).includes(SUFFIX) ? ", then " : SUFFIX;
  request.name = `${jobName(job)}${lead}${describe(changes, String)}`;
  return request;
}

function describe(changes, quote) {
  if (changes.size > MOST_NAMED) return `${changes.size} depots change`;
  const verbs = { candidate: "may open or close", open: "is open", closed: "is closed" };
  const clause = ([depot, status]) => `${quote(depot.label)} ${verbs[status]}`;
  return [...changes].map(clause).join(" and ");
}
