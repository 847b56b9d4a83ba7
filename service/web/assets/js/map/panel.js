// The map of the chosen plan, or of the plan that it is compared with.

import { button, card, fill, h, isolated, offer, segments } from "../dom.js";
import { amount, counted, percent } from "../format.js";
import { attribution, kinds, tiles } from "../setup.js";
import { tooltip } from "../tooltip.js";
import { markersOf, paintMarkers } from "./markers.js";
import { noteOn } from "./notes.js";
import { paint } from "./paint.js";
import { project } from "./projection.js";
import { buildScene, routePoints } from "./scene.js";
import { tilePainter } from "./tiles.js";
import { viewport } from "./viewport.js";

const REACH_PIXELS = 16;

export function mapPanel(study) {
  const { network } = study;
  const plane = project(network);
  const map = plane && drawnMap(network, plane);
  const sides = h("div");
  const scenario = h("select", { onchange: () => study.set({ scenario: scenario.value }) });
  const scenarios = [...network.scenarios.values()].map(({ id, label, probability }) => [
    id,
    `${isolated(label)} (${percent(probability)})`,
  ]);
  const picker = h("label.inline", { hidden: scenarios.length < 2 }, "Scenario", scenario);
  let [side, colours] = ["plan", null];

  function turnTo(wanted) {
    side = wanted;
    const { reference } = study;
    const choices = [["plan", "This plan"], ["reference", reference?.title]];
    fill(sides, map && reference && segments("map-side", "Plan on the map", choices, side, turnTo));
    const plan = side === "plan" ? study.plan : reference.plan;
    map?.show(buildScene(network, plan, study.scenario.id, colours));
  }

  function update(depotColours) {
    colours = depotColours;
    offer(scenario, scenarios, study.scenario.id);
    const isSamePlan = study.plan === update.plan;
    update.plan = study.plan;
    turnTo(isSamePlan && study.reference ? side : "plan");
  }

  function reveal(target) {
    turnTo("plan");
    map.reveal(target);
  }

  const body = map?.element ?? h("p.empty", "The request gives no locations, so there is no map.");
  return { element: card("Map", h("div.actions", sides, picker), body), update, reveal };
}

function drawnMap(network, plane) {
  const port = viewport(plane, draw);
  const paintTiles = tiles && plane.onEarth && tilePainter(tiles, port.redraw);
  const [tip, ruler, legend] = [tooltip(), h("div.ruler"), h("ul.legend")];
  const layers = { routes: true, flows: true, unserved: true };
  const index = d3.quadtree(plane.sites, ({ point }) => point[0], ({ point }) => point[1]);
  const { fontFamily } = getComputedStyle(document.body);
  let scene, markers, highlight, noted;

  function draw(context, view) {
    if (paintTiles) paintTiles(context, view);
    paint(context, scene, view, layers, highlight);
    paintMarkers(context, markers, view, fontFamily);
    const perPixel = plane.scaleAt(view.toPoint([0, view.height / 2])[1]) / view.scale;
    const length = d3.tickStep(0, 70 * perPixel, 1);
    ruler.style.width = `${Math.round(length / perPixel)}px`;
    ruler.textContent = `${amount(length)}${plane.unit}`;
    note(noted);
  }

  function note(site) {
    noted = site;
    if (site) tip.show(port.view().toPixel(site.point), ...noteOn(site, network, scene));
    else tip.hide();
  }

  function point({ offsetX, offsetY, buttons }) {
    const { toPoint, scale } = port.view();
    const near = !buttons && index.find(...toPoint([offsetX, offsetY]), REACH_PIXELS / scale);
    // A depot often stands in a customer's town, and its marker covers the customer's.
    const covers = ({ point: at }) => at && scale * Math.hypot(at[0] - near.point[0], at[1] - near.point[1]) < 5;
    const site = near && ([...network.depots.values(), ...network.plants.values()].find(covers) ?? near);
    if (site !== noted) note(site);
  }

  function show(next) {
    [scene, markers, highlight, noted] = [next, markersOf(network, next), null, null];
    fill(legend, legendOf(network, plane, scene));
    port.redraw();
  }

  function reveal({ customer, route }) {
    const points = route ? routePoints(network, route) : [customer.point];
    highlight = route && { points, colour: scene.colours.get(route.depot) };
    noted = customer;
    port.showOnly(points);
    port.canvas.focus({ preventScroll: true });
    port.canvas.scrollIntoView({ block: "center" });
  }

  function showAll() {
    highlight = noted = null;
    port.reset();
  }

  const toggle = (layer, label) => {
    const onchange = ({ target }) => {
      layers[layer] = target.checked;
      port.redraw();
    };
    return h("label.inline", h("input", { type: "checkbox", checked: true, onchange }), label);
  };
  const control = (sign, label, action) => button(sign, action, { ariaLabel: label, title: label });
  Object.assign(port.canvas, { onpointermove: point, onclick: point, onmouseleave: () => note(null) });
  const element = h(
    "div.map",
    h(
      "div.map-frame",
      [port.canvas, ruler, tip.element],
      paintTiles && attribution && h("small.attribution", attribution),
      h(
        "div.zoom",
        control("+", "Zoom in", port.zoomIn),
        control("−", "Zoom out", port.zoomOut),
        control("⛶", "Show everything", showAll),
      ),
    ),
    h(
      "div.toolbar",
      legend,
      h(
        "div.actions",
        toggle("routes", "Routes"),
        network.plants.size > 0 && toggle("flows", "Supply"),
        toggle("unserved", "Unserved"),
      ),
    ),
  );
  return { element, show, reveal };
}

function legendOf({ depots, customers, plants }, plane, scene) {
  const key = (kind, words) => h("li", h(`span.key.${kind}`), words);
  const unplaced = depots.size + customers.size + plants.size - plane.sites.length;
  return [
    key("open", "Open depot"),
    key("closed", "Closed"),
    [...plants.values()].some((plant) => plant.point) && key("plant", "Plant"),
    scene.flows.length > 0 && key("flow", "Supply"),
    key("served", "Customer"),
    [...kinds].map(([kind, words]) => scene.unserved.has(kind) && key(kind, words)),
    unplaced > 0 && h("li", `Not shown: ${counted(unplaced, "site")} without a location`),
  ];
}
