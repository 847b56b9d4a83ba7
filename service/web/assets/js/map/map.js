// A scene on a canvas, with its tooltip, ruler, controls and legend.

import { button, fill, h } from "../dom.js";
import { amount, counted } from "../format.js";
import { attribution, kinds, tiles } from "../setup.js";
import { tooltip } from "../tooltip.js";
import { markersOf, paintMarkers } from "./markers.js";
import { noteOn } from "./notes.js";
import { paint } from "./paint.js";
import { routePoints } from "./scene.js";
import { tilePainter } from "./tiles.js";
import { viewport } from "./viewport.js";

const REACH_PIXELS = 16;
const COVERED_PIXELS = 5;

const indexOf = (sites) =>
  d3.quadtree(
    sites.filter(({ point }) => point),
    ({ point }) => point[0],
    ({ point }) => point[1],
  );

export function drawnMap(network, plane) {
  const port = viewport(plane, draw);
  const paintTiles = tiles && plane.onEarth && tilePainter(tiles, port.redraw);
  const [tip, ruler, legend] = [tooltip(), h("div.ruler"), h("ul.legend")];
  const layers = { routes: true, flows: true, unserved: true };
  const index = indexOf(plane.sites);
  const marked = indexOf([...network.depots.values(), ...network.plants.values()]);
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
    const { toPixel, width, height } = port.view();
    const [x, y] = site ? toPixel(site.point) : [-1, -1];
    const isInView = x >= 0 && y >= 0 && x <= width && y <= height;
    if (isInView) tip.show([x, y], ...noteOn(site, network, scene));
    else tip.hide();
  }

  function point({ offsetX, offsetY, buttons }) {
    const { toPoint, scale } = port.view();
    const near = !buttons && index.find(...toPoint([offsetX, offsetY]), REACH_PIXELS / scale);
    // A depot often stands in a customer's town, and its marker covers the customer's.
    const site = near && (marked.find(...near.point, COVERED_PIXELS / scale) ?? near);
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
  Object.assign(port.canvas, {
    onpointermove: point,
    onclick: point,
    onmouseleave: () => note(null),
  });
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
        control(h("small", "All"), "Show all", showAll),
      ),
      h(
        "div.actions.layers",
        toggle("routes", "Routes"),
        network.plants.size > 0 && toggle("flows", "Supply"),
        toggle("unserved", "Unserved"),
      ),
    ),
    legend,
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
