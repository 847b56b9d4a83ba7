// The menu of files.

import { download, jobPath, planPath } from "../api/calls.js";
import { button, fill, h } from "../ui/dom.js";
import { hasEnded, jobName } from "../ui/status.js";

export function downloadMenu(study, attempt) {
  const [toggle, list] = [h("summary.button.primary", "Download"), h("div.menu-items")];
  const element = h("details.menu", toggle, list);

  function close() {
    element.open = false;
    toggle.focus();
  }

  async function save(path, ending) {
    close();
    toggle.textContent = "Preparing…";
    const stem = jobName(study.job)
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")
      .slice(0, 60);
    await attempt(() => download(path, `${stem}-${ending}`.replace(/^-|(?<=-)-/g, "")));
    toggle.textContent = "Download";
  }

  function update() {
    const item = ([label, hint, path, ending]) =>
      button([label, h("small", hint)], () => save(path, ending), { id: `save-${label}` });
    const group = ([title, files]) => files.length > 0 && [h("h3", title), files.map(item)];
    const groups = [
      ["This plan", planFiles(study)],
      ["The replay as CSV", study.replay ? replayFiles(study) : []],
      ["The whole job", jobFiles(study)],
    ];
    fill(list, groups.map(group));
  }

  element.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close();
  });
  // Safari does not focus a pressed button, which would look like leaving the menu.
  list.onmousedown = (event) => event.preventDefault();
  element.addEventListener("focusout", (event) => {
    if (event.target.isConnected && !element.contains(event.relatedTarget)) element.open = false;
  });
  return { element, update };
}

const hasResult = (job) => hasEnded(job) && !job.error;

function planFiles({ jobId, job, chosen, network, plan }) {
  if (!chosen) return [];
  const [{ id }, { on, noun }] = [chosen, network.cycle];
  const routes = (format) => planPath(jobId, id, `/routes?format=${format}`);
  // The routes of hundreds of days on one map would show nothing.
  const day = noun !== "scenario" && plan?.scenario.id;
  const report = jobPath(jobId, `/result?format=html&solution=${id}`);
  return [
    hasResult(job) && ["Report", "One HTML file, to mail or print", report, `report-${id}.html`],
    [
      "Routes as CSV",
      `A row per stop, ${on} every ${noun} routed`,
      routes("csv"),
      `routes-${id}.csv`,
    ],
    network.is_located && [
      "Routes as GeoJSON",
      day ? `For a GIS: the ${noun} on the map` : "For a GIS",
      routes(day ? `geojson&scenario=${day}` : "geojson"),
      `routes-${id}.geojson`,
    ],
    ["Plan as JSON", "Assignments, routes and shipments", planPath(jobId, id), `plan-${id}.json`],
  ].filter(Boolean);
}

function replayFiles({ jobId, network: { cycle } }) {
  const file = ([table, label, hint]) => {
    const path = jobPath(jobId, `/result?format=csv&table=${table}`);
    return [label, hint, path, `${table}.csv`];
  };
  return [
    ["cycles", `Figures by ${cycle.noun}`, "Cost, units and vehicles"],
    ["missed", "Missed orders", "Each with its reason"],
  ].map(file);
}

function jobFiles({ jobId, job, chosen }) {
  const path = (rest) => jobPath(jobId, rest);
  // A large workbook has only some plans in detail, and the chosen one must be among them.
  const workbook = path(`/result?format=xlsx${chosen ? `&solution=${chosen.id}` : ""}`);
  return [
    hasResult(job) && ["Workbook", "For Excel, with the input", workbook, "result.xlsx"],
    hasResult(job) && ["Result as JSON", "Every plan in whole", path("/result"), "result.json"],
    ["Request as JSON", "Fit to upload again", path("/request"), "request.json"],
  ].filter(Boolean);
}
