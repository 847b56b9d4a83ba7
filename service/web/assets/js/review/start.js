// The few settings that a planner may want to change, and the button that starts the job.

import { startJob } from "../api/reviews.js";
import { jobAddress } from "../ui/address.js";
import { busyWith, fill, h, offer } from "../ui/dom.js";
import { problemNotice } from "../ui/faults.js";

const ALTERNATIVES = 8;
const WITHOUT_ALTERNATIVES = new Set(["replay", "nsga2_classic"]);

export function startForm(intake) {
  // A field that is left alone leaves the request as it was written.
  const typed = { request: {}, solver: {} };
  const numberIn = (input) => (input.value ? input.valueAsNumber : undefined);
  const shareIn = (input) => Number((numberIn(input) / 100).toFixed(12)); // 0.57, not 0.5699…
  const name = h("input", { dir: "auto" });
  name.oninput = () => Object.assign(typed.request, { name: name.value.trim() || undefined });
  const method = h("select");
  method.oninput = () => Object.assign(typed.solver, { method: method.value });
  const seconds = h("input", { type: "number", min: 0, step: "any", placeholder: "default" });
  seconds.oninput = () => Object.assign(typed.solver, { time_limit: numberIn(seconds) });
  const percent = h("input", { type: "number", min: 0, max: 100, step: "any", required: true });
  percent.oninput = () => Object.assign(typed.solver, { reliability: shareIn(percent) });
  const reliability = h("label.field", "Reliability, %", percent);
  const advice = h("p.muted", { id: "reliability-advice" });
  percent.setAttribute("aria-describedby", advice.id);
  const [run, problem] = [h("button.primary", "Find plans"), h("div")];

  function request() {
    const [given, { files }] = [intake.review.request, intake];
    const fileName = files.length === 1 ? files[0].name.replace(/(\.\w+)(\.gz)?$/, "") : undefined;
    const solver = { ...given.solver, ...typed.solver };
    if (!WITHOUT_ALTERNATIVES.has(solver.method)) solver.alternatives ??= ALTERNATIVES;
    return { ...given, name: given.name || fileName, ...typed.request, solver };
  }

  async function start() {
    await intake.settled(); // a choice made just now must count
    if (!intake.review?.summary || !element.isConnected) return;
    const job = await startJob(request(), intake.review);
    location.hash = jobAddress(job.id);
  }

  function onsubmit(event) {
    event.preventDefault();
    busyWith(run, () => start().catch((error) => fill(problem, problemNotice(error))));
  }

  function update() {
    const { summary } = intake.review ?? {};
    element.hidden = !summary;
    fill(problem);
    if (!summary) return;
    if (!summary.reliability) delete typed.solver.reliability;
    offer(method, summary.methods, typed.solver.method ?? summary.method);
    if (!("name" in typed.request)) name.value = request().name ?? "";
    if (!("time_limit" in typed.solver)) seconds.value = request().solver.time_limit ?? "";
    if (!("reliability" in typed.solver)) percent.value = summary.reliability?.percent ?? "";
    reliability.hidden = percent.disabled = !summary.reliability;
    fill(advice, summary.reliability?.advice);
  }

  const fields = h(
    "div.fields",
    h("label.field.wide", "Name", name),
    h("label.field", "Method", method),
    h("label.field", "Time limit, seconds", seconds),
    [reliability, run],
  );
  const element = h("form.stack", { onsubmit }, fields, advice, problem);
  return { element, update };
}
