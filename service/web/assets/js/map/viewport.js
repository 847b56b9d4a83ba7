// A Leaflet map of the service's plane, with one canvas on it.

import { h } from "../ui/dom.js";
import { L } from "./leaflet.js";

const ZOOM_STEP = 2 / 3; // a level doubles the scale
const [LEVELS_OUT, LEVELS_IN] = [1, 11];
const WHOLE_EARTH = 1;
const LEVELS_TO_ONE_SITE = 2;
const OVERHANG = 0.4; // of the frame on each side, so that panning finds the canvas painted
const [MARGIN, BUTTONS] = [30, 28]; // the zoom buttons take more room on the right
const SETTLE_MS = 100;

// The service has projected the sites. On Earth the plane is one unit wide, as tiles expect.
const PLANE = { ...L.CRS.Simple, transformation: L.transformation(256, 0, 256, 0) };
const EARTH = { ...PLANE, wrapLng: [0, 1] };
const at = ([x, y]) => L.latLng(y, x);

/**
 * Calls `draw(context, view)` once the map has come to rest, and `onmove()` as it sets off. The
 * first view fits the points of `main`, which are some or all of `everything`.
 */
export function viewport(element, { main, everything, isEarth, background, draw, onmove }) {
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  element.style.position = "absolute"; // or Leaflet would choose, if it is not yet on the page
  const map = L.map(element, {
    crs: isEarth ? EARTH : PLANE,
    attributionControl: false,
    zoomControl: false,
    trackResize: false,
    zoomSnap: 0,
    zoomDelta: ZOOM_STEP,
    zoomAnimation: !isCalm,
    fadeAnimation: false,
    inertia: !isCalm,
  });
  const canvas = h("canvas");
  const overlay = L.svgOverlay(canvas, L.latLngBounds([0, 0], [0, 0])); // it takes any element
  const theme = matchMedia("(prefers-color-scheme: dark)");
  let [home, timer, frame] = [null, null, null];
  let isAtHome = true; // it then follows the frame's size, which may change after the first view

  /** The view that shows the points, with `loneZoom` if they are all in one place. */
  function fitted(points, loneZoom) {
    const { min, max } = L.bounds(points);
    const { x: width, y: height } = map.getSize();
    const [across, down] = [width - 2 * MARGIN - BUTTONS, height - 2 * MARGIN - BUTTONS];
    const scale = Math.min(across / (max.x - min.x), down / (max.y - min.y));
    const centre = at([(min.x + max.x + BUTTONS / scale) / 2, (min.y + max.y) / 2]);
    return { centre, zoom: Number.isFinite(scale) ? Math.log2(scale / 256) : loneZoom };
  }

  function paintNow() {
    clearTimeout(timer);
    cancelAnimationFrame(frame);
    frame = null;
    if (!home) return;
    const size = map.getSize();
    const overhang = size.multiplyBy(OVERHANG).round();
    const whole = size.add(overhang).add(overhang);
    const corner = (pixel) => map.containerPointToLatLng(pixel.subtract(overhang));
    overlay.setBounds(L.latLngBounds(corner(L.point(0, 0)), corner(whole)));
    canvas.width = Math.round(whole.x * devicePixelRatio);
    canvas.height = Math.round(whole.y * devicePixelRatio);
    const context = canvas.getContext("2d");
    context.scale(canvas.width / whole.x, canvas.height / whole.y);
    context.translate(overhang.x, overhang.y);
    const [scale, { min }] = [256 * 2 ** map.getZoom(), map.getPixelBounds()];
    draw(context, {
      width: size.x,
      height: size.y,
      overhang: Math.max(overhang.x, overhang.y),
      scale,
      zoom: 2 ** (map.getZoom() - home.zoom),
      middle: map.getCenter().lat,
      toPixel: (point) => [scale * point[0] - min.x, scale * point[1] - min.y],
    });
    element.classList.remove("moving");
  }

  function redraw() {
    if (!element.matches(".moving")) frame ??= requestAnimationFrame(paintNow);
  }

  function jumpTo({ centre, zoom }) {
    map.setView(centre, zoom, { reset: true });
    paintNow();
  }

  function reset() {
    if (home) jumpTo(home);
    isAtHome = true;
  }

  const showOnly = (points) => home && jumpTo(fitted(points, home.zoom + LEVELS_TO_ONE_SITE));

  function resize() {
    // Both would outlive a map that has left the page.
    theme.onchange = element.isConnected ? redraw : null;
    map.keyboard[element.isConnected ? "enable" : "disable"]();
    if (Math.min(element.clientWidth, element.clientHeight) <= 2 * MARGIN + BUTTONS) return;
    const isFirst = !home;
    if (isFirst) map.setView([0, 0], 0);
    map.invalidateSize();
    home = fitted(main, isEarth ? 10 : -3);
    const widest = fitted(everything, home.zoom).zoom - LEVELS_OUT;
    map.options.minZoom = isEarth ? Math.min(widest, WHOLE_EARTH) : widest;
    map.options.maxZoom = home.zoom + LEVELS_IN;
    if (isFirst || isAtHome) reset();
    else paintNow();
    if (isFirst) for (const layer of [background, overlay]) layer?.addTo(map);
  }

  map.on("movestart", () => (isAtHome = false));
  map.on("movestart move zoomanim", () => {
    clearTimeout(timer);
    element.classList.add("moving");
    onmove();
  });
  // Until it rests, Leaflet moves the picture, which costs the same for any number of sites.
  map.on("drag", () => (timer = setTimeout(paintNow, SETTLE_MS)));
  map.on("moveend", () => {
    const isCovered = overlay.getBounds().contains(map.getBounds());
    clearTimeout(timer);
    timer = setTimeout(paintNow, isCovered ? SETTLE_MS : 0);
  });
  map.on("keydown", ({ originalEvent: { key, ctrlKey, metaKey } }) => {
    if (key === "0" && !ctrlKey && !metaKey) reset();
  });
  leaveScrollingToThePage(element);
  new ResizeObserver(resize).observe(element);

  return { redraw, showOnly, reset, zoomIn: () => map.zoomIn(), zoomOut: () => map.zoomOut() };
}

/** The wheel and a finger scroll the page, until the map has been clicked. */
function leaveScrollingToThePage(element) {
  const withhold = (event) => {
    if (document.activeElement !== element && !event.ctrlKey) event.stopPropagation();
  };
  for (const type of ["wheel", "touchstart"]) {
    element.parentElement.addEventListener(type, withhold, { capture: true, passive: true });
  }
}
