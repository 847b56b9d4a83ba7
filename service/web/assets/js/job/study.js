// What is known of one job, and what the planner has chosen in it. Draws nothing.

import { call, jobPath, planPath, read } from "../api.js";
import { hasEnded } from "../status.js";
import { cheapestServing, knee } from "./landmarks.js";
import { likeliestScenario, readNetwork, readPlan } from "./network.js";

// What a plan can be compared with: its title, and its name inside a sentence.
const REFERENCES = {
  before: { title: "Before", phrase: "the plan before the what-if" },
  today: { title: "Today", phrase: "today" },
  pinned: { title: "Pinned", phrase: "the pinned plan" },
};

const readOutcome = (jobId) => read(jobPath(jobId, "/result?view=brief"));

export class Study {
  job = null;
  network = null;
  requestText = null;
  result = null; // once the job has ended
  front = [];
  plan = null; // the chosen plan in whole; lags behind `chosen` while it is fetched
  references = new Map();
  failure = null; // why the chosen plan could not be fetched
  #wanted;
  #fetching = false;

  /**
   * `choices` come from the address. `plan`, `scenario` and `against` say what is shown. `pinned`
   * and `before` name a plan as "job.plan", and `today` a job whose baseline stands in for ours.
   */
  constructor(jobId, choices, onchange) {
    Object.assign(this, { jobId, choices, onchange });
    this.#wanted = choices.plan && { id: choices.plan };
  }

  async refresh() {
    const job = await read(jobPath(this.jobId));
    if (!this.network) await this.#begin();
    if (hasEnded(job) && !job.error) {
      this.result = await readOutcome(this.jobId);
      this.front = this.result.solutions;
      if (this.result.baseline) this.#refer("today", this.result.baseline);
    } else if (job.progress.solutions || this.front.length) {
      this.front = (await read(jobPath(this.jobId, "/solutions?view=brief"))).solutions;
    }
    this.job = job;
    await this.#changed();
  }

  /** In brief. When a better plan replaces the wanted one, the choice passes to it. */
  get chosen() {
    const { front } = this;
    if (!front.length) return null;
    const share = this.#wanted?.served_share ?? this.yardstick?.plan.served_share;
    const fallback = () => (share == null ? knee(front) : cheapestServing(front, share));
    return front.find((plan) => plan.id === this.#wanted?.id) ?? fallback() ?? front.at(-1);
  }

  /** Whether the address names a plan that the finished front does not have. */
  get isLinkStale() {
    const linked = this.result && this.#wanted && !("cost" in this.#wanted);
    return Boolean(linked && this.front.length && this.chosen.id !== this.#wanted.id);
  }

  get reference() {
    const { against } = this.choices;
    return against ? (this.references.get(against) ?? null) : this.yardstick;
  }

  get scenario() {
    return this.network.scenarios.get(this.choices.scenario) ?? likeliestScenario(this.network);
  }

  choose(plan) {
    if (!plan) return;
    this.#wanted = plan;
    this.set({ plan: plan.id });
  }

  pin() {
    this.references.set("pinned", { key: "pinned", ...REFERENCES.pinned, plan: this.plan });
    this.set({ pinned: `${this.jobId}.${this.plan.id}`, against: "pinned" });
  }

  set(choices) {
    Object.assign(this.choices, choices);
    this.#changed();
  }

  /** What a plan is measured by, unless the planner says otherwise. */
  get yardstick() {
    return this.references.get("before") ?? this.references.get("today") ?? null;
  }

  async #begin() {
    this.requestText = await (await call(jobPath(this.jobId, "/request"))).text();
    const unlessGone = (error) => {
      if (error.isPassing) throw error;
    };
    for (const key of ["before", "pinned"]) {
      const [jobId, planId] = this.choices[key]?.split(".") ?? [];
      if (planId) this.#refer(key, await read(planPath(jobId, planId)).catch(unlessGone));
    }
    if (this.choices.today) {
      this.#refer("today", (await readOutcome(this.choices.today).catch(unlessGone))?.baseline);
    }
    this.network = readNetwork(JSON.parse(this.requestText));
  }

  #refer(key, solution) {
    if (solution) this.references.set(key, { key, ...REFERENCES[key], plan: readPlan(solution) });
  }

  /** One fetch at a time, so that a held arrow key skips plans instead of queueing them. */
  async #changed() {
    this.failure = null;
    this.onchange();
    if (this.#fetching) return;
    this.#fetching = true;
    try {
      while (this.chosen && this.chosen.id !== this.plan?.id) {
        this.plan = readPlan(await read(planPath(this.jobId, this.chosen.id)));
        this.onchange();
      }
    } catch (error) {
      if (error.status === undefined) throw error;
      // While the job runs, the plan was probably replaced, and the next poll brings its heir.
      if (hasEnded(this.job)) this.failure = error;
      this.onchange();
    } finally {
      this.#fetching = false;
    }
  }
}
