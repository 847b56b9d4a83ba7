// The job's name, progress and warnings, and what can be done with the job as a whole.

import { call, jobPath } from "../api/calls.js";
import { jobAddress } from "../ui/address.js";
import { button, fill, h, named } from "../ui/dom.js";
import { problemNotice, warningNotice } from "../ui/faults.js";
import { moment } from "../ui/format.js";
import { hasEnded, jobName, statusTag } from "../ui/status.js";
import { whatIfAccount } from "../what-if/account.js";
import { openForm } from "../what-if/form.js";
import { downloadMenu } from "./downloads.js";

export function headerPanel(study) {
  const [title, status, facts] = [
    h("h1", { tabIndex: -1 }),
    h("span", { role: "status" }),
    h("p.muted"),
  ];
  const [back, failure, warnings, problem] = [h("p"), h("div"), h("div"), h("div")];
  const account = h("div");
  const progress = h("progress", { max: 1, ariaLabel: "Progress" });
  const attempt = (action) =>
    action().then(
      () => fill(problem),
      (error) => fill(problem, problemNotice(error)),
    );

  async function cancelJob() {
    await call(jobPath(study.jobId, "/cancel"), { method: "POST" });
    // Not `disabled`, which would drop the focus.
    Object.assign(cancel, { ariaDisabled: true, textContent: "Cancelling…" });
  }

  async function deleteJob() {
    if (!confirm("Delete this job, with its request and all its plans?")) return;
    await call(jobPath(study.jobId), { method: "DELETE" });
    location.hash = "#/";
  }

  const cancel = button("Cancel", () => cancel.ariaDisabled || attempt(cancelJob));
  const remove = button("Delete", () => attempt(deleteJob));
  const ask = button("What if…", () => openForm(study));
  const menu = downloadMenu(study, attempt);
  const element = h(
    "header.stack",
    { hidden: true },
    back,
    h(
      "div.title-row",
      h("div", h("div.title", title, status), facts),
      h("div.actions", ask, cancel, remove, menu.element),
    ),
    [progress, account, problem, failure, warnings],
  );
  let shown = {};

  function update() {
    const { job } = study;
    menu.update();
    ask.hidden = !study.plan || !study.chosen || Boolean(study.replay);
    if (job === shown) return;
    element.hidden = false;
    document.title = `${jobName(job)} · depotplan`;
    fill(title, named(jobName(job)));
    const posted = hasEnded(job) ? [moment(job.created_at)] : [];
    fill(facts, [...posted, ...study.outcome.facts].join(" · "));
    progress.value = job.progress.fraction;
    cancel.title = job.progress.days ? "" : "Keeps the plans so far";
    // The focus would be lost with the button. Not to Delete, which a second press would start.
    if (hasEnded(job) && document.activeElement === cancel) title.focus();
    progress.hidden = cancel.hidden = hasEnded(job);
    remove.hidden = !hasEnded(job);
    if (job.replay_of && !back.firstChild) fill(back, backLink(job.replay_of));
    if (job.what_if_of && !account.firstChild) fill(account, whatIfAccount(study));
    if (job.status !== shown.status) fill(status, statusTag(job));
    if (job.warnings.length !== shown.warnings?.length) fill(warnings, warningNotice(job.warnings));
    if (job.error) {
      fill(failure, h("p.notice.error", h("strong", "The job failed. "), job.error.message));
    }
    shown = job;
  }

  return { element, update };
}

const backLink = ({ job_id, solution_id }) =>
  h("a", { href: jobAddress(job_id, { plan: solution_id }) }, "‹ Back to the plan");
