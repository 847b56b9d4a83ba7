// The sites on a map before any plan is made, and a list of those that seem misplaced.

import { drawnMap } from "../map/map.js";
import { button, fill, h, named } from "../ui/dom.js";
import { growingTable } from "../ui/table.js";

const FIRST_ROWS = 5;

export function sitesPanel(intake) {
  const [title, body] = ["Where the sites are", h("div.stack")];
  const element = h("section.part", { ariaLabel: title }, h("header", h("h3", title)), body);
  let shown;

  function update() {
    const sites = intake.review?.summary?.map;
    element.hidden = !sites;
    // The same map keeps its zoom while the planner maps columns.
    if (!sites || JSON.stringify(sites) === shown) return;
    shown = JSON.stringify(sites);
    const map = drawnMap(sites);
    map.show({ scene: sites.scene, visits: {} });
    fill(body, map.element, doubtList(sites, map.reveal));
  }

  return { element, update };
}

function doubtList({ sites, scene }, reveal) {
  const doubts = scene.markers.filter(({ mark }) => mark === "doubtful");
  const list = growingTable("Doubtful sites", FIRST_ROWS);
  const finder = ({ site }) =>
    button(named(sites[site].label), () => reveal({ site }), { className: "link" });
  const columns = [
    { title: "Doubtful site", cell: finder },
    { title: "Location", cell: ({ site }) => sites[site].note.at(-1) },
    { title: "Why", cell: ({ note }) => note },
  ];
  list.show(columns, doubts);
  return doubts.length > 0 && h("div.stacked", list.element);
}
