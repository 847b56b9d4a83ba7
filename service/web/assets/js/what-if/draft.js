// The changes that a planner has entered for a what-if, in the table of depots or in the form.

import { planPath, post } from "../api/calls.js";
import { jobAddress } from "../ui/address.js";
import { segments } from "../ui/dom.js";

const STATUSES = [
  ["candidate", "Either"],
  ["open", "Open"],
  ["closed", "Closed"],
];

const drafts = new WeakMap();

export function draftOf(study) {
  if (!drafts.has(study)) drafts.set(study, new Draft(study));
  return drafts.get(study);
}

/**
 * A part is "depots", "fleet" or "factors", and "" the job itself. The event "change" follows each
 * change, and "edited" the closing of the form.
 */
class Draft extends EventTarget {
  #study;
  #changes = new Map(); // each is { part, id, key, value }

  constructor(study) {
    super();
    this.#study = study;
  }

  get changes() {
    return [...this.#changes.values()];
  }

  get depots() {
    return this.#study.network.sites.filter((site) => site.status);
  }

  get(part, id, key) {
    return this.#changes.get(JSON.stringify([part, id, key]))?.value;
  }

  /** The value `undefined` takes the change back. */
  set(part, id, key, value) {
    const place = JSON.stringify([part, id, key]);
    if (value === undefined) this.#changes.delete(place);
    else this.#changes.set(place, { part, id, key, value });
    this.dispatchEvent(new Event("change"));
  }

  clear() {
    this.#changes.clear();
    this.dispatchEvent(new Event("change"));
  }

  statusOf(depot) {
    return this.get("depots", depot.id, "status") ?? depot.status;
  }

  /** Calls `redraw` when it has moved other switches than the one pressed. */
  switchFor(depot, name, redraw) {
    const force = (each, status) =>
      this.set("depots", each.id, "status", status === each.status ? undefined : status);
    const choose = (status) => {
      // Of the sizes of one building, only one can be open.
      const isRival = (other) =>
        other !== depot && other.building === depot.building && this.statusOf(other) === "open";
      const rivals = status === "open" && depot.building ? this.depots.filter(isRival) : [];
      for (const rival of rivals) force(rival, "closed");
      force(depot, status);
      if (rivals.length) redraw();
    };
    return segments(name, `What if: ${depot.label}`, STATUSES, this.statusOf(depot), choose);
  }

  /** Makes the job from the plan that is shown, and goes to it. */
  async run() {
    const { jobId, chosen } = this.#study;
    const job = await post(planPath(jobId, chosen.id, "/what-if"), JSON.stringify(this.#body));
    location.hash = jobAddress(job.id);
  }

  get #body() {
    const empty = () => Object.create(null); // an id may be "__proto__"
    const body = empty();
    for (const { part, id, key, value } of this.changes) {
      const steps = [part, id].filter(Boolean);
      steps.reduce((parent, step) => (parent[step] ??= empty()), body)[key] = value;
    }
    return body;
  }
}
