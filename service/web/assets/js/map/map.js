// A scene on a canvas, with its tooltip, ruler, controls and legend.

import { button, fill, h, named } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { items, shown } from "../ui/text.js";
import { tooltip } from "../ui/tooltip.js";
import { themeColours } from "./colours.js";
import { markersOf, paintMarkers, placeMarkers } from "./markers.js";
import { paint } from "./paint.js";
import { background, credit } from "./tiles.js";
import { viewport } from "./viewport.js";

const REACH_PIXELS = 16;
const COVERED_PIXELS = 5;
const LEAST_RULER_PIXELS = 45;
const HINT = "Map. Arrow keys pan, plus and minus zoom, 0 resets. The tables list it all.";

/** Sites go by their numbers, as in the service's scenes. `switches` are [layer, label] pairs. */
export function drawnMap({ sites, equator }, switches = []) {
  const pointsOf = (numbers) => numbers.map((site) => sites[site].point).filter(Boolean);
  const plane = h("div", { role: "application", ariaLabel: HINT });
  const [tip, ruler, zoom, legend] = [tooltip(), h("div.ruler"), h("div.zoom"), h("ul.legend")];
  const layers = { routes: true, consignments: true, flows: true, unserved: true };
  const { fontFamily } = getComputedStyle(document.body);
  let port, main, scene, visits, markers, highlight, noted;
  let placed = [];

  function draw(context, seen) {
    const pixels = sites.map(({ point }) => point && seen.toPixel(point));
    const view = { ...seen, pixels, colourOf: themeColours() };
    paint(context, sites, scene, view, layers, highlight);
    placed = placeMarkers(markers, view);
    paintMarkers(context, placed, view, fontFamily);
    const stretch = Math.cosh(Math.PI * (1 - 2 * view.middle));
    const perPixel = (equator ? equator / stretch : 1) / view.scale;
    const length = roundAbove(LEAST_RULER_PIXELS * perPixel);
    ruler.style.width = `${Math.round(length / perPixel)}px`;
    ruler.textContent = `${count(length)}${equator ? " km" : ""}`;
    note(noted);
  }

  function note(site) {
    noted = site;
    const pixel = placed.find((marker) => marker.site === site && marker.isInView)?.pixel;
    if (!pixel) return tip.hide();
    const group =
      scene.markers.find((marker) => marker.site === site) ??
      scene.dots.find(({ customers }) => customers.includes(site));
    const lines = [...(sites[site].note ?? []), ...group.note, ...(visits[site] ?? [])];
    tip.show(pixel, named(sites[site].label), ...lines.map(shown));
  }

  /** Of markers that are equally near, the first. */
  function nearest(among, [x, y], reach) {
    let [found, least] = [null, reach];
    for (const marker of among) {
      const distance = Math.hypot(marker.pixel[0] - x, marker.pixel[1] - y);
      if (distance < least) [found, least] = [marker, distance];
    }
    return found;
  }

  function pointAt({ clientX, clientY, buttons }) {
    const { left, top } = plane.getBoundingClientRect();
    const near = buttons ? null : nearest(placed, [clientX - left, clientY - top], REACH_PIXELS);
    // A depot often stands in a customer's town, and its marker covers the customer's.
    const shapes = placed.filter(({ mark }) => mark);
    const found = near && (nearest(shapes, near.pixel, COVERED_PIXELS) ?? near);
    if (found?.site !== noted) note(found?.site);
  }

  /** The outliers are the same in every scene. */
  function open() {
    const far = new Set(scene.outliers);
    const everything = pointsOf([...sites.keys()]);
    main = pointsOf([...sites.keys()].filter((site) => !far.has(site)));
    const onmove = () => {
      placed = [];
      tip.hide();
    };
    const earth = equator && { isEarth: true, background: background() };
    port = viewport(plane, { main, everything, draw, onmove, ...earth });
    fill(
      zoom,
      control("+", "Zoom in", port.zoomIn),
      control("−", "Zoom out", port.zoomOut),
      control(h("small", "All"), "Show all", frame(far.size > 0 && everything)),
      far.size > 0 && control(h("small", "Main"), "Show the main group", frame()),
    );
  }

  function show(map) {
    ({ scene, visits } = map);
    [markers, highlight, noted] = [markersOf(sites, scene), null, null];
    fill(legend, items(scene.legend));
    if (!port) open();
    port.redraw();
  }

  /** Takes the number of a site, or the kind and place of one of the scene's lines. */
  function reveal({ site, kind, place }) {
    [noted, highlight] = [site, scene[kind]?.[place]];
    const points = highlight?.path ?? pointsOf(highlight?.sites ?? [site]);
    // An outlier alone would be a dot in a void.
    const shownWith = scene.outliers.includes(site) ? main : [];
    if (points.length) port.showOnly([...points, ...shownWith]);
    plane.focus({ preventScroll: true });
    plane.scrollIntoView({ block: "center" });
  }

  const frame = (points) => () => {
    highlight = noted = null;
    if (points) port.showOnly(points);
    else port.reset();
  };
  const toggle = ([layer, label]) => {
    const onchange = ({ target }) => {
      layers[layer] = target.checked;
      port.redraw();
    };
    return h("label.inline", h("input", { type: "checkbox", checked: true, onchange }), label);
  };
  const control = (sign, label, action) => button(sign, action, { ariaLabel: label, title: label });
  Object.assign(plane, {
    onpointermove: pointAt,
    onclick: pointAt,
    onmouseleave: () => note(null),
  });
  const element = h(
    "div.map",
    h(
      "div.map-frame",
      [plane, ruler, tip.element, zoom],
      equator && credit && h("small.attribution", credit),
      switches.length > 0 && h("div.actions.layers", switches.map(toggle)),
    ),
    legend,
  );
  return { element, show, reveal, redraw: () => port.redraw() };
}

/** 1, 2 or 5 times a power of ten. */
function roundAbove(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
