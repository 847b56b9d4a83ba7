// A checked request, with the few settings that a planner may want to change before it runs.

import { jobAddress } from "../address.js";
import { post } from "../api.js";
import { fill, h, offer } from "../dom.js";
import { problemNotice, warningNotice } from "../faults.js";
import { counted } from "../format.js";
import { methods } from "../setup.js";

export function reviewForm({ request, warnings, text }, fallbackName) {
  const solver = { ...request.solver };
  const revised = { ...request, name: request.name || fallbackName || undefined, solver };
  const name = h("input", { value: revised.name ?? "", dir: "auto" });
  const seconds = h("input", { type: "number", min: 0, step: "any", placeholder: "default" });
  seconds.value = solver.time_limit ?? "";
  const given = solver.method?.trim().toLowerCase();
  const method = offer(h("select"), [...methods], methods.has(given) ? given : "nsga2");
  // A field that is left alone leaves the request as it was written.
  name.oninput = () => (revised.name = name.value.trim() || undefined);
  seconds.oninput = () => (solver.time_limit = seconds.value ? seconds.valueAsNumber : undefined);
  method.oninput = () => (solver.method = method.value);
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
    h("p.notice.good", { role: "status" }, h("strong", "Ready to run. "), contents(request)),
    warningNotice(warnings, { text, open: true }),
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

function contents({ network, baseline }) {
  const sizes = ["customer", "depot", "plant", "product", "scenario"]
    .filter((noun) => network[`${noun}s`]?.length)
    .map((noun) => counted(network[`${noun}s`].length, noun));
  return `${sizes.join(", ")}; ${baseline ? "a" : "no"} baseline to compare with.`;
}
