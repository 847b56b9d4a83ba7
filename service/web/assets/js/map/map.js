// A scene on a canvas, with its tooltip, ruler, controls and legend.

import { button, fill, h, named } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { attribution, tiles } from "../ui/setup.js";
import { items, shown } from "../ui/text.js";
import { tooltip } from "../ui/tooltip.js";
import { markersOf, paintMarkers } from "./markers.js";
import { paint } from "./paint.js";
import { tilePainter } from "./tiles.js";
import { viewport } from "./viewport.js";

const REACH_PIXELS = 16;
const COVERED_PIXELS = 5;
const LEAST_RULER_PIXELS = 45;

/** Sites go by their numbers, as in the service's scenes. */
export function drawnMap({ sites, equator, has_plants, has_carrier }) {
  const pointsOf = (numbers) => numbers.map((site) => sites[site].point).filter(Boolean);
  const port = viewport(pointsOf([...sites.keys()]), equator ? 1e-3 : 10, draw);
  const paintTiles = tiles && equator && tilePainter(tiles, port.redraw);
  const [tip, ruler, legend] = [tooltip(), h("div.ruler"), h("ul.legend")];
  const layers = { routes: true, consignments: true, flows: true, unserved: true };
  const { fontFamily } = getComputedStyle(document.body);
  let scene, visits, markers, highlight, noted;

  function draw(context, view) {
    if (paintTiles) paintTiles(context, view);
    paint(context, sites, scene, view, layers, highlight);
    paintMarkers(context, markers, view, fontFamily);
    const [, y] = view.toPoint([0, view.height / 2]);
    const perPixel = (equator ? equator / Math.cosh(Math.PI * (1 - 2 * y)) : 1) / view.scale;
    const length = roundAbove(LEAST_RULER_PIXELS * perPixel);
    ruler.style.width = `${Math.round(length / perPixel)}px`;
    ruler.textContent = `${count(length)}${equator ? " km" : ""}`;
    note(noted);
  }

  function note(site) {
    noted = site;
    if (site == null) return tip.hide();
    const { toPixel, width, height } = port.view();
    const [x, y] = toPixel(sites[site].point);
    if (x < 0 || y < 0 || x > width || y > height) return tip.hide();
    const group =
      scene.markers.find((marker) => marker.site === site) ??
      scene.dots.find(({ customers }) => customers.includes(site));
    const lines = [...(sites[site].note ?? []), ...group.note, ...(visits[site] ?? [])];
    tip.show([x, y], named(sites[site].label), ...lines.map(shown));
  }

  /** Of markers that are equally near, the first. */
  function nearest(among, [x, y], reach) {
    let [found, least] = [null, reach];
    for (const marker of among) {
      const distance = Math.hypot(marker.point[0] - x, marker.point[1] - y);
      if (distance < least) [found, least] = [marker, distance];
    }
    return found;
  }

  function point({ offsetX, offsetY, buttons }) {
    const { toPoint, scale } = port.view();
    const near = buttons
      ? null
      : nearest(markers, toPoint([offsetX, offsetY]), REACH_PIXELS / scale);
    // A depot often stands in a customer's town, and its marker covers the customer's.
    const shapes = markers.filter(({ mark }) => mark);
    const found = near && (nearest(shapes, near.point, COVERED_PIXELS / scale) ?? near);
    if (found?.site !== noted) note(found?.site);
  }

  function show(map) {
    ({ scene, visits } = map);
    [markers, highlight, noted] = [markersOf(sites, scene), null, null];
    fill(legend, items(scene.legend));
    port.redraw();
  }

  /** Takes the number of a site, or the kind and place of one of the scene's lines. */
  function reveal({ site, kind, place }) {
    [noted, highlight] = [site, scene[kind]?.[place]];
    const points = pointsOf(highlight?.sites ?? [site]);
    if (points.length) port.showOnly(points);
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
        has_carrier && toggle("consignments", "Carrier"),
        has_plants && toggle("flows", "Supply"),
        toggle("unserved", "Unserved"),
      ),
    ),
    legend,
  );
  return { element, show, reveal };
}

/** 1, 2 or 5 times a power of ten. */
function roundAbove(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
