// The map of the chosen plan, or of the plan that it is compared with.

import { drawnMap } from "../map/map.js";
import { roadFollower } from "../map/roads.js";
import { card, fill, h, segments } from "../ui/dom.js";
import { scenarioPicker } from "./scenario.js";

export function mapPanel(study) {
  const { has_map, has_carrier, has_plants } = study.network;
  const switches = [
    ["routes", "Routes"],
    has_carrier && ["consignments", "Carrier"],
    has_plants && ["flows", "Supply"],
    ["unserved", "Unserved"],
  ];
  const map = has_map ? drawnMap(study.network, switches.filter(Boolean)) : null;
  const roads = map && roadFollower(study.jobId, map.redraw);
  const [sides, picker] = [h("div"), scenarioPicker(study)];
  let [side, planId] = [0, null];

  function turnTo(wanted) {
    const { maps } = study.plan;
    side = maps[wanted] ? wanted : 0;
    const choices = maps.map(({ title }, place) => [place, title]);
    fill(sides, map && maps[1] && segments("map-side", "Plan on the map", choices, side, turnTo));
    map?.show(maps[side]);
    if (maps[side].scene.follows_roads) roads.follow(maps[side].scene.routes);
  }

  function update() {
    picker.update();
    turnTo(study.plan.id === planId ? side : 0);
    planId = study.plan.id;
  }

  function reveal(target) {
    turnTo(0);
    map.reveal(target);
  }

  const none = h("p.empty", "The request gives no locations, so there is no map.");
  const body = map ? [map.element, roads.element] : none;
  return { element: card("Map", h("div.actions", sides, picker.element), body), update, reveal };
}
