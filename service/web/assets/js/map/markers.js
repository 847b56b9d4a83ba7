// Paints depots and plants, with as many of their names as fit.

const INK = "#17212b";
const MUTED = "#5a6673";
const LONGEST_LABEL = 26;
const MOST_LABELS = 40;

const graphemes = new Intl.Segmenter();

const LOOKS = {
  open: { size: 8, isOpen: true },
  plant: { fill: INK, size: 8, isPlant: true },
  closed: { fill: "#fff", edge: MUTED, size: 4.5 },
};

/** The markers of a scene, in the order in which they may claim room for a label. */
export function markersOf(sites, scene) {
  const marker = (site, look) => ({
    site,
    point: sites[site].point,
    label: sites[site].label,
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

export function paintMarkers(context, markers, view, fontFamily) {
  const inView = markers.filter((marker) => {
    marker.pixel = view.toPixel(marker.point);
    const [x, y] = marker.pixel;
    return x > -9 && y > -9 && x < view.width + 9 && y < view.height + 9;
  });
  const shapes = inView.filter(({ fill }) => fill);
  paintShapes(context, shapes);
  // Customers are named once there are few enough in view.
  paintLabels(context, inView.length > MOST_LABELS ? shapes : inView, view, fontFamily);
}

function paintShapes(context, placed) {
  context.lineJoin = "round";
  for (const { pixel, size, fill, edge = "#fff", isPlant } of placed.toReversed()) {
    const [x, y] = pixel;
    context.beginPath();
    if (isPlant) {
      context.moveTo(x, y - size - 1);
      context.lineTo(x + size + 1, y + size - 1);
      context.lineTo(x - size - 1, y + size - 1);
      context.closePath();
    } else {
      context.roundRect(x - size, y - size, 2 * size, 2 * size, size / 3);
    }
    Object.assign(context, { fillStyle: fill, strokeStyle: edge, lineWidth: 1.6 });
    context.fill();
    context.stroke();
  }
}

function paintLabels(context, placed, view, fontFamily) {
  const taken = placed.map(({ pixel: [x, y], size }) => [x - size, y - size, 2 * size, 2 * size]);
  Object.assign(context, {
    textBaseline: "middle",
    strokeStyle: "rgb(255 255 255 / 90%)",
    lineWidth: 3.5,
  });
  for (const { pixel, size, label, isOpen } of placed.slice(0, MOST_LABELS)) {
    const [x, y] = pixel;
    const text = shortened(label);
    context.font = `${isOpen ? "600 12px" : "11px"} ${fontFamily}`;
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
    context.fillStyle = isOpen ? INK : MUTED;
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
