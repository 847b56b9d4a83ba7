// Paints depots, plants and doubtful sites, with as many of their names as fit.

const INK = "#17212b";
const MUTED = "#5a6673";
const WARNING = "#b04300";
const LONGEST_LABEL = 26;
const MOST_LABELS = 40;
// From the edge to an outlier that is out of view. The zoom buttons are on the right.
const [INSET, RIGHT_INSET] = [25, 76];

const graphemes = new Intl.Segmenter();

const LOOKS = {
  open: { size: 8, trace: square, isStrong: true },
  depot: { fill: INK, size: 6, trace: square, isStrong: true },
  plant: { fill: INK, size: 8, trace: triangle },
  closed: { fill: "#fff", edge: MUTED, size: 4.5, trace: square },
  doubtful: { fill: WARNING, size: 9, trace: disc, sign: "!", isStrong: true },
};

/** The markers of a scene, in the order in which they may claim room for a label. */
export function markersOf(sites, scene, outliers) {
  const marker = (site, look) => ({
    site,
    point: sites[site].point,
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
  ].filter(({ point }) => point);
}

/** Those in view, each with its `pixel`. An outlier stays at the edge, and has a `bearing`. */
export function placeMarkers(markers, { toPixel, width, height }) {
  const [middleX, middleY] = [width / 2, height / 2];
  return markers.flatMap((marker) => {
    const [x, y] = toPixel(marker.point);
    if (x > 0 && y > 0 && x < width && y < height) return { ...marker, pixel: [x, y] };
    if (!marker.isOutlier) return [];
    const [right, down] = [x - middleX, y - middleY];
    const share = Math.min(
      (middleX - (right > 0 ? RIGHT_INSET : INSET)) / Math.abs(right),
      (middleY - INSET) / Math.abs(down),
    );
    const pixel = [middleX + share * right, middleY + share * down];
    return { fill: MUTED, trace: disc, ...marker, pixel, bearing: Math.atan2(down, right) };
  });
}

export function paintMarkers(context, placed, view, fontFamily) {
  const shapes = placed.filter(({ fill }) => fill);
  context.save();
  Object.assign(context, { lineJoin: "round", lineWidth: 1.6, font: `700 13px ${fontFamily}` });
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  for (const marker of shapes.toReversed()) paintShape(context, marker);
  context.restore();
  // Customers are named once there are few enough in view.
  paintLabels(context, placed.length > MOST_LABELS ? shapes : placed, view, fontFamily);
}

function paintShape(context, { pixel: [x, y], size, fill, edge = "#fff", trace, sign, bearing }) {
  context.beginPath();
  trace(context, x, y, size);
  Object.assign(context, { fillStyle: fill, strokeStyle: edge });
  context.fill();
  context.stroke();
  if (bearing !== undefined) paintArrowhead(context, x, y, size, bearing);
  if (sign) Object.assign(context, { fillStyle: edge }).fillText(sign, x, y + 1);
}

function square(context, x, y, size) {
  context.roundRect(x - size, y - size, 2 * size, 2 * size, size / 3);
}

function disc(context, x, y, size) {
  context.arc(x, y, size, 0, 2 * Math.PI);
}

function triangle(context, x, y, size) {
  context.moveTo(x, y - size - 1);
  context.lineTo(x + size + 1, y + size - 1);
  context.lineTo(x - size - 1, y + size - 1);
  context.closePath();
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
    strokeStyle: "rgb(255 255 255 / 90%)",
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
    context.fillStyle = isStrong ? INK : MUTED;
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
