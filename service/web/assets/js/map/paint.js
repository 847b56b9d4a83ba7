// Paints what there are thousands of on a canvas: flows, routes and customers.

import { circle, cross, crossedRing, diamond, wedge } from "./shapes.js";

const INK = "var(--ink)";
const DEEPEST_DASHES = 30;
const SMALLEST_DISC = 1.5; // a smaller one looks like a square, which is far quicker to paint

// The marks differ in shape, so that they need no colour. Those with a `width` are outlines.
const MARKS = {
  served: { trace: circle },
  carrier: { trace: wedge },
  missed: { colour: "var(--worse)", width: 2.2, trace: crossedRing },
  choice: { colour: "var(--data-neutral)", width: 1.1, trace: circle },
  blocked: { colour: INK, width: 1.3, trace: diamond },
  impossible: { colour: INK, width: 1.8, trace: cross },
};

/** `view` is the viewport's, with the sites' `pixels` and the theme's `colourOf`. */
export function paint(context, sites, scene, view, layers, highlight) {
  const { width, height, overhang, pixels, colourOf } = view;
  const radius = Math.min(5.5, scene.dot_radius * Math.max(0.3, view.zoom) ** 0.35);
  const stroke = (colour, lineWidth) => {
    Object.assign(context, { strokeStyle: colourOf(colour), lineWidth }).stroke();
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
    stroke("var(--flow)", flow.width);
  }

  context.globalAlpha = highlight ? 0.25 : 0.8;
  // Zoomed far in, a line has more dashes than a frame can draw.
  context.setLineDash(view.zoom < DEEPEST_DASHES ? [2, 3] : []);
  for (const line of layers.consignments ? scene.consignments : []) strokeLine(line, 1);
  context.setLineDash([]);
  for (const line of layers.routes ? scene.routes : []) {
    strokeLine(line, Math.min(1.4, 0.5 * radius));
  }
  context.globalAlpha = 1;
  if (highlight) strokeLine(highlight, 3);

  for (const dots of scene.dots) {
    const { colour = dots.colour, width: outline, trace } = MARKS[dots.mark] ?? MARKS.choice;
    if (outline && !layers.unserved) continue;
    const lineWidth = radius > 2 ? outline : 1;
    Object.assign(context, {
      fillStyle: colourOf(colour),
      strokeStyle: colourOf(colour),
      lineWidth,
    });
    for (const site of dots.customers) {
      if (!pixels[site]) continue;
      const [x, y] = pixels[site];
      if (Math.max(-x, -y, x - width, y - height) > overhang) continue;
      const size = radius * sites[site].size;
      if (dots.mark === "served" && radius < SMALLEST_DISC) {
        context.fillRect(x - size / 2, y - size / 2, size, size);
        continue;
      }
      context.beginPath();
      trace(context, x, y, size);
      if (outline) context.stroke();
      else context.fill();
    }
  }
}
