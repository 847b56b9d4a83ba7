// Paints depots, plants and doubtful sites, with as many of their names as fit.

import { circle, cross, exclamation, plus, square, triangle } from "./shapes.js";

const INK = "var(--ink)";
const MUTED = "var(--muted)";
const WARNING = "var(--worse)";
const SURFACE = "var(--surface)";
const LONGEST_LABEL = 26;
const MOST_LABELS = 40;
const MOST_FULL_SIZE = 150; // with more markers in view, they would hide the customers
// From the edge to an outlier that is out of view. The zoom buttons are on the right.
const [INSET, RIGHT_INSET] = [25, 76];

const graphemes = new Intl.Segmenter();

const LOOKS = {
  open: { size: 8, trace: square, isStrong: true },
  opens: { size: 8, trace: square, sign: plus, isStrong: true },
  closes: { fill: SURFACE, edge: WARNING, size: 7, trace: square, sign: cross, isStrong: true },
  depot: { fill: INK, size: 6, trace: square, isStrong: true },
  plant: { fill: INK, size: 8, trace: triangle },
  closed: { fill: SURFACE, edge: MUTED, size: 4.5, trace: square },
  doubtful: { fill: WARNING, size: 9, trace: circle, sign: exclamation, isStrong: true },
};

/** The markers of a scene, in the order in which they may claim room for a label. */
export function markersOf(sites, scene) {
  const outliers = new Set(scene.outliers);
  const marker = (site, look) => ({
    site,
    label: sites[site].label,
    isOutlier: outliers.has(site),
    ...look,
  });
  const customers = scene.dots.flatMap((dots) => dots.customers).sort((a, b) => a - b);
  return [
    ...scene.markers.map(({ site, mark, colour }) =>
      marker(site, { mark, fill: colour, ...LOOKS[mark] }),
    ),
    ...customers.map((site) => marker(site, { size: 5 })), // only ever a label
  ].filter(({ site }) => sites[site].point);
}

/** Those on the canvas, each with its `pixel`. An outlier stays at the edge, with a `bearing`. */
export function placeMarkers(markers, { pixels, width, height, overhang }) {
  const [middleX, middleY] = [width / 2, height / 2];
  return markers.flatMap((marker) => {
    const [x, y] = pixels[marker.site];
    const beyond = Math.max(-x, -y, x - width, y - height);
    if (beyond < (marker.isOutlier ? 0 : overhang)) {
      return Object.assign(marker, { pixel: [x, y], isInView: beyond < 0 });
    }
    if (!marker.isOutlier) return [];
    const [right, down] = [x - middleX, y - middleY];
    const share = Math.min(
      (middleX - (right > 0 ? RIGHT_INSET : INSET)) / Math.abs(right),
      (middleY - INSET) / Math.abs(down),
    );
    const pixel = [middleX + share * right, middleY + share * down];
    const bearing = Math.atan2(down, right);
    return { fill: MUTED, trace: circle, ...marker, pixel, bearing, isInView: true };
  });
}

export function paintMarkers(context, placed, view, fontFamily) {
  const seen = placed.filter(({ isInView }) => isInView);
  const isCrowded = seen.filter(hasShape).length > MOST_FULL_SIZE;
  context.lineJoin = "round";
  for (const marker of placed.filter(hasShape).toReversed()) {
    const scale = !isCrowded ? 1 : marker.isStrong ? 0.75 : 0.5;
    paintShape(context, marker, scale, view.colourOf);
  }
  // Candidates and customers are named once there are few enough in view.
  const named = seen.filter((each) => (isCrowded ? each.isStrong : hasShape(each)));
  paintLabels(context, seen.length > MOST_LABELS ? named : seen, view, fontFamily);
}

const hasShape = ({ fill }) => fill;

function paintShape(context, marker, scale, colourOf) {
  const { pixel, fill, edge = SURFACE, trace, sign, bearing } = marker;
  const size = scale * marker.size;
  Object.assign(context, { fillStyle: colourOf(fill), strokeStyle: colourOf(edge) });
  context.lineWidth = scale * (sign ? 2 : 1.6);
  context.beginPath();
  trace(context, ...pixel, size);
  context.fill();
  sign?.(context, ...pixel, size / 2);
  context.stroke();
  if (bearing === undefined) return;
  context.fillStyle = colourOf(fill === SURFACE ? edge : fill);
  paintArrowhead(context, ...pixel, size, bearing);
}

function paintArrowhead(context, x, y, size, bearing) {
  const [cos, sin] = [Math.cos(bearing), Math.sin(bearing)];
  const corner = (ahead, aside) => [x + ahead * cos - aside * sin, y + ahead * sin + aside * cos];
  context.beginPath();
  context.moveTo(...corner(size + 14, 0));
  context.lineTo(...corner(size + 3, 6.5));
  context.lineTo(...corner(size + 3, -6.5));
  context.fill();
}

function paintLabels(context, placed, view, fontFamily) {
  const taken = placed.flatMap(({ pixel: [x, y], size, bearing }) => {
    const shape = [x - size, y - size, 2 * size, 2 * size];
    if (bearing === undefined) return [shape];
    const [cos, sin] = [Math.cos(bearing), Math.sin(bearing)];
    return [shape, [x + (size + 8) * cos - 5, y + (size + 8) * sin - 5, 10, 10]];
  });
  Object.assign(context, {
    textBaseline: "middle",
    strokeStyle: view.colourOf("var(--land)"),
    lineWidth: 3.5,
  });
  for (const { pixel, size, label, isStrong } of placed.slice(0, MOST_LABELS)) {
    const [x, y] = pixel;
    const text = shortened(label);
    context.font = `${isStrong ? "600 12px" : "11px"} ${fontFamily}`;
    const { width } = context.measureText(text);
    const box = [
      [x + size + 4, y - 7],
      [x - size - 4 - width, y - 7],
      [x - width / 2, y - size - 16],
      [x - width / 2, y + size + 2],
    ]
      .map((corner) => [...corner, width, 14])
      .find((each) => isInside(each, view) && !taken.some((other) => overlap(each, other)));
    if (!box) continue;
    taken.push(box);
    context.fillStyle = view.colourOf(isStrong ? INK : MUTED);
    context.strokeText(text, box[0], box[1] + 7.5);
    context.fillText(text, box[0], box[1] + 7.5);
  }
}

const isInside = ([x, y, w, h], { width, height }) =>
  x > 0 && y > 0 && x + w < width && y + h < height;

const overlap = ([x, y, w, h], [x2, y2, w2, h2]) =>
  x < x2 + w2 && x2 < x + w && y < y2 + h2 && y2 < y + h;

function shortened(label) {
  const letters =
    label.length <= LONGEST_LABEL
      ? []
      : [...graphemes.segment(label)].map(({ segment }) => segment);
  const text =
    letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
  return `\u2068${text}\u2069`; // a right-to-left name keeps its own direction
}
