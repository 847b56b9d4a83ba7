// A checked request, with the few settings that a planner may want to change before it runs.

import { post } from "../api/calls.js";
import { jobAddress } from "../ui/address.js";
import { fill, h, offer } from "../ui/dom.js";
import { problemNotice, warningNotice } from "../ui/faults.js";
import { methods } from "../ui/setup.js";

export function reviewForm({ request, review, text }, fallbackName) {
  const solver = { ...request.solver };
  const revised = { ...request, name: request.name || fallbackName || undefined, solver };
  const name = h("input", { value: revised.name ?? "", dir: "auto" });
  const seconds = h("input", { type: "number", min: 0, step: "any", placeholder: "default" });
  seconds.value = solver.time_limit ?? "";
  const given = solver.method?.trim().toLowerCase();
  const method = offer(h("select"), [...methods], methods.has(given) ? given : "nsga2");
  // A field that is left alone leaves the request as it was written.
  name.oninput = () => Object.assign(revised, { name: name.value.trim() || undefined });
  seconds.oninput = () => {
    solver.time_limit = seconds.value ? seconds.valueAsNumber : undefined;
  };
  method.oninput = () => Object.assign(solver, { method: method.value });
  const [run, problem] = [h("button.primary", "Find plans"), h("div")];

  async function onsubmit(event) {
    event.preventDefault();
    run.disabled = true;
    try {
      const job = await post("v1/jobs", JSON.stringify(revised));
      location.hash = jobAddress(job.id);
    } catch (error) {
      fill(problem, problemNotice(error));
      run.disabled = false;
    }
  }

  return h(
    "form.stack",
    { onsubmit },
    h(
      "div.notice.good",
      { role: "status" },
      h("p", h("strong", "Ready to run. "), review.contents),
      h("p", review.rules),
    ),
    warningNotice(review.warnings, { text, open: true }),
    h(
      "div.fields",
      h("label.field.wide", "Name", name),
      h("label.field", "Method", method),
      h("label.field", "Time limit, seconds", seconds),
      run,
    ),
    problem,
  );
}
