// A canvas that can be panned and zoomed by mouse, touch and keyboard.

import { h } from "../ui/dom.js";

const PAN = 60;
const ZOOM = 1.6;
const [WIDEST_ZOOM, DEEPEST_ZOOM] = [0.5, 2000];
const WHEEL_PIXELS_TO_DOUBLE = 500;

/**
 * Calls `draw(context, view)` at most once a frame. The first view fits the points of `main`,
 * which are some or all of `everything`. `loneSpan` is the width around one point.
 */
export function viewport(main, everything, loneSpan, draw) {
  const canvas = h("canvas", { tabIndex: 0, role: "application" });
  canvas.ariaLabel = "Map. Arrow keys pan, plus and minus zoom, 0 resets. The tables list it all.";
  let [width, height, home, widest, frame] = [0, 0, null, null, null];
  let [centre, zoom] = [null, 1]; // a point of the plane, and a multiple of the first view's scale

  function view() {
    const scale = zoom * home.scale;
    const [left, top] = [width / 2 - scale * centre[0], height / 2 - scale * centre[1]];
    return {
      width,
      height,
      scale,
      zoom,
      toPixel: (point) => [scale * point[0] + left, scale * point[1] + top],
      toPoint: (pixel) => [(pixel[0] - left) / scale, (pixel[1] - top) / scale],
    };
  }

  function paintNow() {
    cancelAnimationFrame(frame);
    frame = null;
    if (!home) return;
    const context = canvas.getContext("2d");
    context.setTransform(canvas.width / width, 0, 0, canvas.height / height, 0, 0);
    context.clearRect(0, 0, width, height);
    draw(context, view());
  }

  function redraw() {
    frame ??= requestAnimationFrame(paintNow);
  }

  /** Zooms by a factor, and brings what is at the pixel `from` to the pixel `to`. */
  function move(factor, from = [width / 2, height / 2], to = from) {
    const [x, y] = view().toPoint(from);
    zoom = Math.max(widest, Math.min(DEEPEST_ZOOM, zoom * factor));
    const scale = zoom * home.scale;
    centre = [x + (width / 2 - to[0]) / scale, y + (height / 2 - to[1]) / scale];
    redraw();
  }

  function showOnly(points) {
    const fitted = fit(points, width, height, width / home.scale / 4);
    [centre, zoom] = [fitted.centre, Math.min(DEEPEST_ZOOM, fitted.scale / home.scale)];
    redraw();
  }

  function reset() {
    [centre, zoom] = [home.centre, 1];
    redraw();
  }

  const pan = (right, down) => () => move(1, [PAN * right, PAN * down], [0, 0]);
  const [zoomIn, zoomOut] = [() => move(ZOOM), () => move(1 / ZOOM)];
  const keys = new Map([
    ["ArrowLeft", pan(-1, 0)],
    ["ArrowRight", pan(1, 0)],
    ["ArrowUp", pan(0, -1)],
    ["ArrowDown", pan(0, 1)],
    ["+", zoomIn],
    ["=", zoomIn],
    ["-", zoomOut],
    ["0", reset],
  ]);
  canvas.onkeydown = (event) => {
    if (!keys.has(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys.get(event.key)();
  };
  followPointers(canvas, move);

  new ResizeObserver(() => {
    if (!canvas.clientWidth) return;
    [width, height] = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    home = fit(main, width, height, loneSpan);
    widest = (WIDEST_ZOOM * fit(everything, width, height, loneSpan).scale) / home.scale;
    centre ??= home.centre;
    paintNow(); // resizing has wiped the canvas
  }).observe(canvas);

  return { canvas, view, redraw, showOnly, zoomIn, zoomOut, reset };
}

/** The wheel and a finger scroll the page, until the map has been clicked. */
function followPointers(canvas, move) {
  const pressed = new Map(); // pixel by pointer
  const pixelOf = ({ offsetX, offsetY }) => [offsetX, offsetY];
  const hasFocus = () => document.activeElement === canvas;

  function grip() {
    const [[x0, y0], [x1, y1] = [x0, y0]] = pressed.values();
    return { middle: [(x0 + x1) / 2, (y0 + y1) / 2], spread: Math.hypot(x1 - x0, y1 - y0) || 1 };
  }

  canvas.onpointerdown = (event) => {
    if (event.button || (event.pointerType === "touch" && !hasFocus())) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
  };
  canvas.addEventListener("pointermove", (event) => {
    if (!pressed.has(event.pointerId)) return;
    const before = grip();
    pressed.set(event.pointerId, pixelOf(event));
    const after = grip();
    move(after.spread / before.spread, before.middle, after.middle);
  });
  canvas.onpointerup = canvas.onpointercancel = ({ pointerId }) => pressed.delete(pointerId);
  canvas.ondblclick = (event) => move(event.shiftKey ? 0.5 : 2, pixelOf(event));
  canvas.onwheel = (event) => {
    if (!event.ctrlKey && !hasFocus()) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 25 : 1);
    move(2 ** (-pixels / WHEEL_PIXELS_TO_DOUBLE), pixelOf(event));
  };
}

/** The centre of the points, and the scale at which they fill a frame. */
function fit(points, width, height, loneSpan) {
  const extent = (axis) =>
    [Math.min, Math.max].map((end) => points.map((at) => at[axis]).reduce((a, b) => end(a, b)));
  const [[left, right], [top, bottom]] = [extent(0), extent(1)];
  const margin = Math.min(44, width / 10);
  const room = Math.min(
    (width - 2 * margin) / (right - left),
    (height - 2 * margin) / (bottom - top),
  );
  const scale = Number.isFinite(room) ? room : width / loneSpan;
  return { scale, centre: [(left + right) / 2, (top + bottom) / 2] };
}
