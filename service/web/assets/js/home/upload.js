// Choosing or dropping files, the example and the template.

import { call, download, post } from "../api/calls.js";
import { mappingIn } from "../review/mapping.js";
import { reviewView } from "../review/view.js";
import { jobAddress } from "../ui/address.js";
import { busyWith, button, card, filePicker, fill, h } from "../ui/dom.js";
import { problemNotice } from "../ui/faults.js";

const ENDINGS = ".json,.gz,.xlsx,.xlsm,.csv,.tsv,.txt,.zip";

export function uploadCard(signal) {
  const [problem, outcome] = [h("div"), h("div")];
  let shown;

  /** A mapping may come with its tables, or after them. */
  async function take(chosen) {
    const mappings = await Promise.all(chosen.map((f) => /\.json$/i.test(f.name) && mappingIn(f)));
    const [mapping, files] = [mappings.find(Boolean), chosen.filter((_, at) => !mappings[at])];
    fill(problem);
    if (files.length) {
      shown = reviewView(files);
      fill(outcome, shown.element);
      shown.title.focus();
      shown.intake.useMapping(mapping ?? {}, mapping ? "file" : null);
    } else if (mapping && shown && !shown.intake.isJson) {
      shown.intake.useMapping(mapping, "file");
    } else if (mapping) {
      fill(problem, problemNotice({ message: "This is a mapping. Choose it with its tables." }));
    }
  }

  const attempt = (action) => (event) => {
    fill(problem);
    busyWith(event.target, () => action().catch((error) => fill(problem, problemNotice(error))));
  };

  const picker = filePicker({ accept: ENDINGS, multiple: true }, take);
  const getTemplate = () => download("v1/imports/template", "depotplan-template.xlsx");
  const zone = h(
    "div.dropzone",
    h("p", h("strong", "Drop a workbook, a JSON request or CSV tables here")),
    h(
      "div.actions",
      button("Choose files", () => picker.click(), { className: "primary" }),
      button("Try the example", attempt(runExample("example"))),
      button("Try one with shifts and windows", attempt(runExample("haulier"))),
      button("Try one with a year of orders", attempt(runExample("history"))),
    ),
    h(
      "p.muted",
      "Starting from scratch? ",
      button("Download the Excel template", attempt(getTemplate), { className: "link" }),
    ),
    picker,
  );
  acceptDrops(zone, take, signal);
  return card("New job", null, h("div.stack", zone, problem, outcome));
}

const runExample = (name) => async () => {
  const job = await post("v1/jobs", await (await call(`assets/${name}.json`)).blob());
  location.hash = jobAddress(job.id);
};

/** Anywhere on the page, since a near miss would make the browser open the file instead. */
function acceptDrops(zone, onfiles, signal) {
  const listen = (type, then = () => {}) => {
    const listener = (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("active", type === "dragover");
      then(event);
    };
    addEventListener(type, listener, { signal });
  };
  listen("dragover");
  listen("dragleave");
  listen("drop", (event) => onfiles([...event.dataTransfer.files]));
}
