// The dialog in which a planner says what to change.

import { jobPath, read } from "../api/calls.js";
import { busyWith, button, fill, h, named } from "../ui/dom.js";
import { problemNotice } from "../ui/faults.js";
import { counted } from "../ui/format.js";
import { depotFields } from "./depots.js";
import { draftOf } from "./draft.js";
import { numberInput, percentInput } from "./inputs.js";

const MOST_OPEN_TYPES = 6; // more vehicle types are folded away

/** The dialog stands inside the view, and so goes with it. */
export async function openForm(study) {
  const draft = draftOf(study);
  const body = h("div", h("p.waiting", "Loading…"));
  const dialog = h("dialog.what-if-form", { ariaLabel: "What if" }, h("h2", "What if…"), body);
  dialog.onclose = () => {
    dialog.remove();
    draft.dispatchEvent(new Event("edited"));
  };
  document.querySelector("main").append(dialog);
  dialog.showModal();
  const close = button("Close", () => dialog.close());
  try {
    const form = await read(jobPath(study.jobId, "/views/what-if"));
    fill(body, fields(study, draft, form, close));
  } catch (error) {
    fill(body, h("div.stack", problemNotice(error), h("div.actions", close)));
  }
  body.querySelector("input, button").focus();
}

function fields(study, draft, form, close) {
  const [problem, tally] = [h("div"), h("span.muted", { role: "status" })];
  const run = h("button.primary", "Run what-if");
  const count = () => {
    const changes = draft.changes.filter(({ key }) => key !== "name");
    tally.textContent = changes.length ? counted(changes.length, "change") : "No changes yet";
  };

  async function start() {
    fill(problem);
    try {
      await draft.run();
    } catch (error) {
      fill(problem, problemNotice(error));
      problem.scrollIntoView({ block: "center" });
    }
  }

  const factor = ({ key, title }) =>
    field(title, percentInput(draft, ["factors", "", key], { ariaLabel: `${title}, in percent` }));
  const vehicles = ({ id, label, count: now }) =>
    field(named(label), numberInput(draft, ["fleet", id, "count"], now, { step: 1 }));
  const fleet = h("div.fields", form.fleet.map(vehicles));
  const isLong = form.fleet.length > MOST_OPEN_TYPES;
  count();
  return h(
    "form",
    {
      oninput: count,
      onchange: count,
      onsubmit: (event) => {
        event.preventDefault();
        busyWith(run, start);
      },
    },
    h(
      "p.muted",
      "Fill in only what changes, such as 10 for 10% more or -5 for 5% less. The new job starts " +
        "from this job's plans, and is compared with the plan that you are looking at.",
    ),
    form.groups.map(({ title, factors }) => group(title, h("div.fields", factors.map(factor)))),
    form.fleet.length > 0 &&
      group(
        "Number of vehicles",
        isLong ? h("details", h("summary", counted(form.fleet.length, "type")), fleet) : fleet,
      ),
    group("Single depots", depotFields(study, draft, form)),
    group("The new job", jobFields(draft, form)),
    problem,
    h("footer.actions", tally, close, run),
  );
}

function jobFields(draft, form) {
  const name = h("input", {
    placeholder: "This job's name, and what changes",
    value: draft.get("", "", "name") ?? "",
    oninput: () => draft.set("", "", "name", name.value.trim() || undefined),
  });
  const seconds = numberInput(draft, ["", "", "time_limit"], form.time_limit, {
    max: form.most_seconds,
  });
  return h("div.fields", h("label.field.wide", "Name", name), field("Time limit (s)", seconds));
}

const field = (title, input) => h("label.field", title, input);

const group = (title, ...body) => h("fieldset", h("legend", title), body);
