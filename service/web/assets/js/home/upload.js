// Choosing or dropping files, the example and the template.

import { call, download, post } from "../api/calls.js";
import { jobAddress } from "../ui/address.js";
import { button, card, fill, h, joined, named, offer } from "../ui/dom.js";
import { problemNotice } from "../ui/faults.js";
import { takeIn } from "./intake.js";
import { reviewForm } from "./review.js";

const CHARSETS = [
  ["", "Unicode"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic and Persian"],
  ["windows-1257", "Baltic"],
  ["gb18030", "Chinese, simplified"],
  ["big5", "Chinese, traditional"],
  ["ms932", "Japanese"],
  ["euc-kr", "Korean"],
];

export function uploadCard(signal) {
  const outcome = h("div.stack");
  let latest;

  async function check(files, charset = "") {
    if (!files.length) return;
    const title = h("h3", joined(files.map((file) => named(file.name))));
    latest = title;
    fill(outcome, title, h("p.waiting", { role: "status" }, "Checking…"));
    const shown = await takeIn(files, charset).then(
      (checked) => reviewForm(checked, files.length > 1 ? "" : files[0].name.replace(/\.\w+$/, "")),
      (error) => [
        problemNotice(error, error.text),
        (charset || error.errors?.some((fault) => fault.code === "invalid_encoding")) &&
          charsetField(charset, (chosen) => check(files, chosen)),
      ],
    );
    if (latest === title) fill(outcome, title, shown);
  }

  const attempt = (action) => async (event) => {
    event.target.disabled = true;
    await action().catch((error) => fill(outcome, problemNotice(error)));
    event.target.disabled = false;
  };

  const picker = h("input", { type: "file", multiple: true, hidden: true });
  picker.accept = ".json,.gz,.xlsx,.xlsm,.csv,.tsv,.txt,.zip";
  picker.onchange = () => {
    check([...picker.files]);
    picker.value = ""; // so that the same file can be chosen again, once mended
  };
  const getTemplate = () => download("v1/imports/template", "depotplan-template.xlsx");
  const zone = h(
    "div.dropzone",
    h("p", h("strong", "Drop a workbook, a JSON request or CSV tables here")),
    h(
      "div.actions",
      button("Choose files", () => picker.click(), { className: "primary" }),
      button("Try the example", attempt(runExample("example"))),
      button("Try one with shifts and windows", attempt(runExample("haulier"))),
    ),
    h(
      "p.muted",
      "Starting from scratch? ",
      button("Download the Excel template", attempt(getTemplate), { className: "link" }),
    ),
    picker,
  );
  acceptDrops(zone, check, signal);
  return card("New job", null, h("div.stack", zone, outcome));
}

const runExample = (name) => async () => {
  const job = await post("v1/jobs", await (await call(`assets/${name}.json`)).blob());
  location.hash = jobAddress(job.id);
};

function charsetField(charset, onchoose) {
  const select = h("select", { onchange: () => onchoose(select.value) });
  return h("label.field", "Read the text as", offer(select, CHARSETS, charset));
}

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
