// The files that a planner chose, how they are to be read, and what came of it. Draws nothing.

import { decoded, unzipped } from "../api/documents.js";
import { reviewJson, reviewTables } from "../api/reviews.js";
import { recall, remember, shapeOf } from "./memory.js";

const SETTLE_MS = 250; // arrow keys pass several entries of a drop-down
const MOST_QUOTED_BYTES = 8 << 20; // finding a line in more would hold up the page

export class Intake {
  charset = "";
  roads = ""; // or, to travel by road, what a car's times are multiplied by
  mapping = {}; // as in its file. A JSON request has only `settings`
  origin = null; // of the mapping: "memory", "file" or, once changed here, "page"
  isJson = false;
  isBehind = true; // whether `review` is not yet of the latest choices
  review = null; // null if the files could not be read at all
  failure = null; // why not
  text = null; // of a JSON request, to quote its lines
  #file; // the only one, unzipped
  #shape = null;
  #turn = 0;
  #reading = false;

  constructor(files, onchange) {
    Object.assign(this, { files, onchange });
  }

  /** Takes `charset` or `roads`. */
  choose(choices) {
    Object.assign(this, choices);
    this.#read(SETTLE_MS);
  }

  /** A null `table` or `meaning` leaves a sheet or column unused. */
  mapSource(name, table) {
    this.#revise("tables", { [name]: table });
  }

  mapColumn(table, heading, meaning) {
    const others = Object.entries(this.mapping.columns?.[table] ?? {});
    // Two columns cannot be the same thing, and the latest choice is the one meant.
    const kept = others.filter(([, other]) => other === null || other !== meaning);
    this.#revise("columns", { [table]: Object.fromEntries([...kept, [heading, meaning]]) });
  }

  /** An empty answer takes the last one back. */
  answer(setting, value) {
    this.#revise("settings", { [setting]: value || undefined });
  }

  useMapping(mapping, origin) {
    Object.assign(this, { mapping, origin });
    this.#read();
  }

  clearMapping() {
    if (this.#shape) remember(this.#shape, {});
    this.useMapping({}, null);
  }

  async settled() {
    while (this.isBehind) await pause(SETTLE_MS);
  }

  /** One upload at a time, since a large one keeps the service busy even if it is aborted. */
  async #read(delay = 0) {
    const turn = ++this.#turn;
    this.isBehind = true;
    this.onchange();
    await pause(delay);
    if (turn !== this.#turn || this.#reading) return;
    this.#reading = true;
    const outcome = await this.#fetch().catch((failure) => ({ review: null, failure }));
    this.#reading = false;
    if (turn !== this.#turn || this.#recalls(outcome.review)) return this.#read();
    Object.assign(this, { failure: null, isBehind: false }, outcome);
    if (this.origin && this.review?.tables) remember(this.#shape, this.mapping);
    this.onchange();
  }

  #revise(part, entries) {
    this.mapping = { ...this.mapping, [part]: { ...this.mapping[part], ...entries } };
    this.origin = "page";
    this.#read(SETTLE_MS);
  }

  async #fetch() {
    const { files, charset, roads, mapping } = this;
    await Promise.all(files.map(checkUnchanged));
    this.#file ??= files.length === 1 && (await unzipped(files[0]));
    this.isJson = this.#file && (await isJson(this.#file, files[0].name));
    if (!this.isJson) return { review: await reviewTables(files, mapping, { charset, roads }) };
    if (this.origin === "file") throw new Error("A mapping is for tables, not for a JSON request.");
    this.text = this.#file.size <= MOST_QUOTED_BYTES ? await decoded(this.#file, charset) : null;
    return { review: await reviewJson(this.#file, { charset, roads, ...mapping.settings }) };
  }

  /** Whether this is the first sight of the headings, and a mapping is remembered for them. */
  #recalls(review) {
    if (this.#shape || !review?.tables) return false;
    this.#shape = shapeOf(review.tables);
    const mapping = !this.origin && recall(this.#shape);
    if (mapping) Object.assign(this, { mapping, origin: "memory" });
    return Boolean(mapping);
  }
}

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The browser would refuse to send it, in a way that looks like an outage. */
const checkUnchanged = (file) =>
  file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Error(`${file.name} has changed or cannot be read. Choose your files again.`);
    });

async function isJson(file, name) {
  if (/\.json(\.gz)?$/i.test(name)) return true;
  return /^\s*\{/.test(await decoded(file.slice(0, 256)));
}
