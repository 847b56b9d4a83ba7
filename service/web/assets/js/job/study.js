// What is known of one job, and what the planner has chosen in it. Draws nothing.

import { jobPath, read } from "../api/calls.js";
import { query } from "../ui/address.js";
import { hasEnded } from "../ui/status.js";

const TOLERANCE = 1e-9;

export class Study {
  job = null;
  network = null;
  outcome = null; // the view of the front
  plan = null; // the view of the chosen plan; lags behind `chosen` while it is fetched
  failure = null; // why that could not be fetched
  #wanted;
  #pinnedShare = null;
  #shownPath = null;
  #isShownFinal = false; // a plan's view gains the alternatives and the business case at the end
  #fetching = false;
  #frontsAsked = 0;
  #frontShown = 0;

  /**
   * `choices` come from the address. `plan`, `scenario` and `against` say what is shown. `pinned`
   * and `before` name a plan as "job.plan", and `today` a job whose baseline stands in for ours.
   */
  constructor(jobId, choices, onchange) {
    Object.assign(this, { jobId, choices, onchange });
    this.#wanted = choices.plan && { id: choices.plan };
  }

  async refresh() {
    // The job first: once it has ended, the front that is read after it is final.
    const job = await read(jobPath(this.jobId));
    [this.network] = await Promise.all([
      this.network ?? read(jobPath(this.jobId, "/views/network")),
      this.#readFront(),
    ]);
    this.job = job;
    await this.#changed();
  }

  get front() {
    return this.outcome?.choice?.plans ?? [];
  }

  /** The view of a replay that has ended, over all its cycles. */
  get replay() {
    return this.outcome.replay;
  }

  /** The id of the scenario that is shown, or about to be. */
  get scenario() {
    const isComing = this.replay?.cycles.some(({ id }) => id === this.choices.scenario);
    return isComing ? this.choices.scenario : this.plan.scenario.id;
  }

  get references() {
    return this.outcome.references;
  }

  /** When a better plan replaces the wanted one, the choice passes to it. */
  get chosen() {
    if (!this.front.length) return null;
    const share = this.#wanted?.served_share;
    const fallback = () =>
      share == null ? this.withId(this.outcome.choice.first) : this.cheapestServing(share);
    return this.withId(this.#wanted?.id) ?? fallback();
  }

  /** Of the chosen plan in the front. An alternative stands for the last one. */
  get place() {
    const place = this.front.indexOf(this.chosen);
    return place < 0 ? this.front.length - 1 : place;
  }

  /** A plan of the front, or an alternative. */
  withId(id) {
    const alternatives = this.outcome?.choice?.alternatives ?? [];
    return [...this.front, ...alternatives].find((plan) => plan.id === id);
  }

  /** Or else the one that serves most. */
  cheapestServing(share) {
    const least = share * (1 - TOLERANCE);
    return this.front.find((plan) => plan.served_share >= least) ?? this.front.at(-1);
  }

  /** Whether the address names a plan that the finished front does not have. */
  get isLinkStale() {
    const isLinked = hasEnded(this.job) && this.#wanted && !("served_share" in this.#wanted);
    return Boolean(isLinked && this.front.length && this.chosen.id !== this.#wanted.id);
  }

  /** Whether the address names a plan to compare with that the service no longer has. */
  get isReferenceGone() {
    return ["before", "pinned"].some((key) => this.choices[key] && !this.#hasReference(key));
  }

  /** The key of the reference that the plan is compared with, if any. */
  get against() {
    const keys = this.choices.against ? [this.choices.against] : ["before", "today"];
    return keys.find((key) => this.#hasReference(key));
  }

  /** Whether `plan` is not yet what has been chosen. */
  get isBehind() {
    return this.#shownPath !== this.#planPath || this.#isShownFinal !== hasEnded(this.job);
  }

  choose(plan) {
    if (!plan) return;
    this.#wanted = plan;
    this.set({ plan: plan.id });
  }

  async pin() {
    const { id, served_share } = this.chosen;
    this.#pinnedShare = served_share;
    const choices = { pinned: `${this.jobId}.${id}`, against: "pinned" };
    try {
      await this.#readFront(choices);
      this.set(choices);
    } catch (error) {
      this.#fail(error);
    }
  }

  set(choices) {
    Object.assign(this.choices, choices);
    this.#changed();
  }

  #hasReference(wanted) {
    return this.references.some(({ key }) => key === wanted);
  }

  get #planPath() {
    const { before, pinned, today, scenario } = this.choices;
    const asked = query({ before, pinned, today, scenario, against: this.against });
    return this.chosen && jobPath(this.jobId, `/views/plans/${this.chosen.id}${asked}`);
  }

  async #readFront(changes = {}) {
    const { before, pinned, today } = { ...this.choices, ...changes };
    const asked = query({ before, pinned, today });
    const turn = ++this.#frontsAsked;
    const outcome = await read(jobPath(this.jobId, `/views/front${asked}`));
    if (turn < this.#frontShown) return; // a poll and a pin have overtaken each other
    [this.outcome, this.#frontShown] = [outcome, turn];
    // A plan that was pinned while the job ran hands the pin on when it is replaced.
    if (this.#pinnedShare === null || this.#hasReference("pinned") || !this.front.length) return;
    const heir = `${this.jobId}.${this.cheapestServing(this.#pinnedShare).id}`;
    if (heir === pinned) return;
    this.choices.pinned = changes.pinned = heir;
    await this.#readFront(changes);
  }

  /** One fetch at a time, so that a held arrow key skips plans instead of queueing them. */
  async #changed() {
    this.failure = null;
    this.onchange();
    if (this.#fetching) return;
    this.#fetching = true;
    try {
      while (this.chosen && this.isBehind) {
        const [path, isFinal] = [this.#planPath, hasEnded(this.job)];
        this.plan = await read(path);
        [this.#shownPath, this.#isShownFinal] = [path, isFinal];
        this.onchange();
      }
    } catch (error) {
      this.#fail(error);
    } finally {
      this.#fetching = false;
    }
  }

  #fail(error) {
    if (error.status === undefined) throw error;
    // While the job runs, the plan was probably replaced, and the next poll brings its heir.
    if (hasEnded(this.job)) this.failure = error;
    this.onchange();
  }
}
