// A canvas that can be panned and zoomed by mouse, touch and keyboard.

import { h } from "../dom.js";
import { fit } from "./projection.js";

const PAN = 60;
const ZOOM = 1.6;
const DEEPEST_ZOOM = 2000;

/** Calls `draw(context, view)` at most once a frame. */
export function viewport(plane, draw) {
  const canvas = h("canvas", { tabIndex: 0, role: "application" });
  canvas.ariaLabel = "Map. Arrow keys pan, plus and minus zoom, 0 resets. The tables list it all.";
  const surface = d3.select(canvas);
  const everything = plane.sites.map((site) => site.point);
  const loneSpan = plane.onEarth ? 1e-3 : 10;
  let [width, height, home, frame] = [0, 0, null, null];

  // The wheel and a finger scroll the page, until the map has been clicked.
  const mayMove = ({ type, button, ctrlKey }) =>
    type === "wheel" || type === "touchstart"
      ? ctrlKey || document.activeElement === canvas
      : !button;
  const zoom = d3
    .zoom()
    .scaleExtent([0.5, DEEPEST_ZOOM])
    .filter(() => mayMove(d3.event));
  surface.call(zoom.on("zoom", redraw));

  function view() {
    const { k, x, y } = d3.zoomTransform(canvas);
    const [scale, left, top] = [k * home.scale, k * home.x + x, k * home.y + y];
    return {
      ...{ width, height, scale, zoom: k },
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

  function showOnly(points) {
    const { scale, x, y } = fit(points, width, height, width / home.scale / 4);
    const centre = [(width / 2 - x) / scale, (height / 2 - y) / scale];
    centreOn(centre, Math.min(DEEPEST_ZOOM, scale / home.scale));
  }

  function centreOn(centre, k) {
    const [left, top] = [home.scale * centre[0] + home.x, home.scale * centre[1] + home.y];
    surface.call(
      zoom.transform,
      d3.zoomIdentity.translate(width / 2 - k * left, height / 2 - k * top).scale(k),
    );
  }

  const pan = (right, down) => {
    const { k } = d3.zoomTransform(canvas);
    surface.call(zoom.translateBy, (-PAN * right) / k, (-PAN * down) / k);
  };
  const zoomIn = () => surface.call(zoom.scaleBy, ZOOM);
  const zoomOut = () => surface.call(zoom.scaleBy, 1 / ZOOM);
  const reset = () => surface.call(zoom.transform, d3.zoomIdentity);
  const keys = new Map([
    ["ArrowLeft", () => pan(-1, 0)],
    ["ArrowRight", () => pan(1, 0)],
    ["ArrowUp", () => pan(0, -1)],
    ["ArrowDown", () => pan(0, 1)],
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

  new ResizeObserver(() => {
    if (!canvas.clientWidth) return;
    const earlier = home && view();
    [width, height] = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    home = fit(everything, width, height, loneSpan);
    if (earlier) centreOn(earlier.toPoint([earlier.width / 2, earlier.height / 2]), earlier.zoom);
    paintNow(); // resizing has wiped the canvas
  }).observe(canvas);

  return { canvas, view, redraw, showOnly, zoomIn, zoomOut, reset };
}
