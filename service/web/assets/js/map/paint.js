// Paints what there are thousands of on a canvas: flows, routes and customers.

const INK = "#17212b";
const FLOW = "rgb(90 104 120 / 26%)";
const DEEPEST_DASHES = 30;

// The marks differ in shape, so that they need no colour. Those with a `width` are outlines.
const MARKS = {
  served: { trace: circle },
  carrier: { trace: wedge },
  missed: { colour: "#b04300", width: 2.2, trace: crossedRing },
  choice: { colour: "#7d8894", width: 1.1, trace: circle },
  blocked: { colour: INK, width: 1.3, trace: diamond },
  impossible: { colour: INK, width: 1.8, trace: cross },
};

/** `view` has the frame's `width` and `height`, its `zoom`, and `toPixel(point)`. */
export function paint(context, sites, scene, view, layers, highlight) {
  const { width, height } = view;
  const pixels = sites.map(({ point }) => point && view.toPixel(point));
  const radius = Math.min(5.5, scene.dot_radius * Math.max(0.3, view.zoom) ** 0.35);
  const stroke = (colour, lineWidth) => {
    Object.assign(context, { strokeStyle: colour, lineWidth }).stroke();
  };
  const strokeLine = (line, lineWidth) => {
    context.beginPath();
    const corners = line.path?.map(view.toPixel) ?? line.sites.map((site) => pixels[site]);
    for (const corner of corners) if (corner) context.lineTo(...corner);
    if (line.sites.length > 2) context.closePath();
    stroke(line.colour, lineWidth);
  };

  context.lineJoin = "bevel";
  for (const flow of layers.flows ? scene.flows : []) {
    const [[x0, y0], [x1, y1]] = [pixels[flow.plant], pixels[flow.depot]];
    context.beginPath();
    context.moveTo(x0, y0);
    // Bowed, so that a flow is not taken for a leg of a route.
    context.quadraticCurveTo((x0 + x1) / 2 + (y1 - y0) / 7, (y0 + y1) / 2 - (x1 - x0) / 7, x1, y1);
    stroke(FLOW, flow.width);
  }

  context.globalAlpha = highlight ? 0.25 : 0.8;
  // Zoomed far in, a line has more dashes than a frame can draw.
  context.setLineDash(view.zoom < DEEPEST_DASHES ? [2, 3] : []);
  for (const line of layers.consignments ? scene.consignments : []) strokeLine(line, 1);
  context.setLineDash([]);
  for (const line of layers.routes ? scene.routes : []) {
    strokeLine(line, scene.dot_radius > 2 ? 1.4 : 1);
  }
  context.globalAlpha = 1;
  if (highlight) strokeLine(highlight, 3);

  for (const dots of scene.dots) {
    const { colour = dots.colour, width: outline, trace } = MARKS[dots.mark] ?? MARKS.choice;
    if (outline && !layers.unserved) continue;
    const lineWidth = radius > 2 ? outline : 1;
    Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth });
    for (const site of dots.customers) {
      if (!pixels[site]) continue;
      const [x, y] = pixels[site];
      if (x < -10 || y < -10 || x > width + 10 || y > height + 10) continue;
      context.beginPath();
      trace(context, x, y, radius * sites[site].size);
      if (outline) context.stroke();
      else context.fill();
    }
  }
}

function wedge(context, x, y, size) {
  const reach = 1.5 * size;
  context.moveTo(x - reach, y - 0.7 * reach);
  context.lineTo(x + reach, y - 0.7 * reach);
  context.lineTo(x, y + reach);
}

function circle(context, x, y, size) {
  context.arc(x, y, size, 0, 2 * Math.PI);
}

function crossedRing(context, x, y, size) {
  circle(context, x, y, 2 * size + 2);
  cross(context, x, y, 1.2 * size + 1);
}

function diamond(context, x, y, size) {
  const reach = 1.3 * size;
  context.moveTo(x, y - reach);
  context.lineTo(x + reach, y);
  context.lineTo(x, y + reach);
  context.lineTo(x - reach, y);
  context.closePath();
}

function cross(context, x, y, size) {
  context.moveTo(x - size, y - size);
  context.lineTo(x + size, y + size);
  context.moveTo(x - size, y + size);
  context.lineTo(x + size, y - size);
}
