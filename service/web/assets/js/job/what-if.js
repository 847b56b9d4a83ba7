// Runs the same request again, with some depots forced open or closed.

import { jobAddress } from "../address.js";
import { post } from "../api.js";
import { parseForPosting } from "../documents.js";
import { button, fill, h, isolated, segments } from "../dom.js";
import { problemNotice } from "../faults.js";
import { jobName } from "../status.js";

const STATUSES = [
  ["candidate", "Either"],
  ["open", "Open"],
  ["closed", "Closed"],
];
const SUFFIX = ", what if ";
const MOST_NAMED = 3;

export function whatIf(study) {
  const changes = new Map(); // status by depot id
  const [offer, problem] = [h("div"), h("div")];
  const given = (depot) => depot.status ?? "candidate";

  function change(depot, status) {
    if (status === given(depot)) changes.delete(depot.id);
    else changes.set(depot.id, status);
    const question = h("span", `What if ${describe(study.network, changes, isolated)}?`);
    const again = button("Run again", run, { className: "primary" });
    fill(offer, changes.size > 0 && h("div.notice.what-if", { role: "status" }, question, again));
    fill(problem);
  }

  async function run({ target }) {
    target.disabled = true;
    try {
      const job = await post("v1/jobs", JSON.stringify(revised(study, changes)));
      // Closing one of today's depots costs the new job its baseline, so it borrows ours.
      const today = study.result?.baseline ? study.jobId : study.choices.today;
      location.hash = jobAddress(job.id, { before: `${study.jobId}.${study.chosen.id}`, today });
    } catch (error) {
      fill(problem, problemNotice(error));
      target.disabled = false;
    }
  }

  const switchFor = (depot) =>
    segments(
      `what-if-${depot.index}`,
      `What if: ${depot.label}`,
      STATUSES,
      changes.get(depot.id) ?? given(depot),
      (status) => change(depot, status),
    );

  return { element: h("div.what-if-bar.stack", offer, problem), switchFor };
}

function revised({ requestText, job, network }, changes) {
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
  for (const depot of depots) depot.status = changes.get(depot.id) ?? depot.status;
  const lead = jobName(job).includes(SUFFIX) ? ", then " : SUFFIX;
  request.name = `${jobName(job)}${lead}${describe(network, changes, String)}`;
  return request;
}

function describe({ depots }, changes, quote) {
  if (changes.size > MOST_NAMED) return `${changes.size} depots change`;
  const verbs = { candidate: "may open or close", open: "is open", closed: "is closed" };
  const clause = ([id, status]) => `${quote(depots.get(id).label)} ${verbs[status]}`;
  return [...changes].map(clause).join(" and ");
}
