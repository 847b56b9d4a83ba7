// One job: follows it until it ends, and wires its header and its board to its study.

import { poll } from "../api/polling.js";
import { currentAddress, jobAddress } from "../ui/address.js";
import { button, fill, h } from "../ui/dom.js";
import { hasEnded } from "../ui/status.js";
import { planBoard } from "./board.js";
import { headerPanel } from "./header.js";
import { Study } from "./study.js";

const POLL_MS = 1000;
const PRESS_MS = 20;
const ADDRESS_DELAY_MS = 150; // browsers limit how often the address may change

export function jobView(jobId, choices, signal) {
  const study = new Study(jobId, choices, update);
  const header = headerPanel(study);
  const [problem, note] = [h("div", h("p.waiting", "Loading…")), h("div")];
  const body = h("div");
  const standIn = h("h1", "Job"); // until its name is known
  const element = h("div.stack", standIn, header.element, problem, note, body);
  let board, addressTimer;

  function update() {
    if (signal.aborted || !study.job) return;
    // A button that is replaced while it is pressed would lose its click.
    if (element.matches(":active")) return void setTimeout(update, PRESS_MS);
    standIn.remove();
    header.update();
    fill(note, noteOn(study));
    if (study.plan && study.chosen) {
      board ??= planBoard(study);
      if (!board.element.isConnected) fill(body, board.element);
      board.update();
    } else {
      fill(body, placeholder(study));
    }
    clearTimeout(addressTimer);
    addressTimer = setTimeout(() => {
      if (!signal.aborted && currentAddress().jobId === jobId)
        history.replaceState(null, "", jobAddress(jobId, study.choices));
    }, ADDRESS_DELAY_MS);
  }

  let wait = 200;
  const step = async () => {
    await study.refresh();
    // Small jobs end in a moment, so the first polls come sooner.
    wait = Math.min(POLL_MS, 1.5 * wait);
    return hasEnded(study.job) ? null : wait;
  };
  poll(step, problem, signal);
  return element;
}

function noteOn(study) {
  if (study.failure) {
    const again = button("Try again", () => study.set({}), { className: "link" });
    return h("p.notice.error", { role: "alert" }, study.failure.message, " ", again);
  }
  const stale = "The plan in this link is not among the job's final plans, so another is shown.";
  const gone =
    "The plan to compare with is gone: a better one replaced it, or its job was deleted.";
  const text = study.isLinkStale ? stale : study.isReferenceGone && gone;
  return text && h("p.notice.warning", text);
}

function placeholder({ job, outcome, failure }) {
  if (job.error || failure) return null;
  const isOver = hasEnded(job) && !outcome.choice;
  return h("div.card", h(isOver ? "p.empty" : "p.empty.waiting", outcome.placeholder));
}
