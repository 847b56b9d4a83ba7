// What a what-if changed, and what that means for its comparisons.

import { jobAddress } from "../ui/address.js";
import { h, named } from "../ui/dom.js";
import { comparisonAddress } from "../home/comparison.js";

export function whatIfAccount({ job, outcome }) {
  const { origin, changes, basis, is_earlier_job_gone } = outcome.what_if;
  const { job_id, solution_id } = job.what_if_of;
  const ways = is_earlier_job_gone
    ? h("span.muted", "That job is gone, but its plan is kept here.")
    : [
        h("a", { href: jobAddress(job_id, { plan: solution_id }) }, "Open that plan"),
        h("a", { href: comparisonAddress([job_id, job.id]) }, "Side by side"),
      ];
  return h(
    "section.notice.what-if-account",
    { ariaLabel: "What was changed" },
    h("div.actions", h("span", origin), ways),
    h(
      "ul",
      changes.map((change) => h("li", named(change))),
    ),
    basis.length > 0 && h("p.muted", basis.join(" ")),
  );
}
