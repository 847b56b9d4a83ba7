// Paints what there are thousands of on a canvas: flows, routes and customers.

const INK = "#17212b";
const FLOW = "rgb(90 104 120 / 26%)";

// Unserved customers differ in shape, so that they need no colour.
const UNSERVED = {
  choice: { colour: "#7d8894", width: 1.1, trace: circle },
  blocked: { colour: INK, width: 1.3, trace: diamond },
  impossible: { colour: INK, width: 1.8, trace: cross },
};

/** `view` has the frame's `width` and `height`, its `zoom`, and `toPixel(point)`. */
export function paint(context, scene, view, layers, highlight) {
  const { toPixel, width, height } = view;
  const radius = Math.min(5.5, scene.dotSize * view.zoom ** 0.35);
  const stroke = (colour, lineWidth) => {
    Object.assign(context, { strokeStyle: colour, lineWidth }).stroke();
  };
  const traceTour = (points) => {
    context.moveTo(...toPixel(points.at(-1)));
    for (const point of points) context.lineTo(...toPixel(point));
  };
  const eachInView = (dots, draw) => {
    for (const { point, size } of dots) {
      const [x, y] = toPixel(point);
      if (x < -10 || y < -10 || x > width + 10 || y > height + 10) continue;
      context.beginPath();
      draw(x, y, radius * size);
    }
  };

  context.lineJoin = "bevel";
  for (const flow of layers.flows ? scene.flows : []) {
    const [[x0, y0], [x1, y1]] = [toPixel(flow.from), toPixel(flow.to)];
    context.beginPath();
    context.moveTo(x0, y0);
    // Bowed, so that a flow is not taken for a leg of a route.
    context.quadraticCurveTo((x0 + x1) / 2 + (y1 - y0) / 7, (y0 + y1) / 2 - (x1 - x0) / 7, x1, y1);
    stroke(FLOW, flow.width);
  }

  context.globalAlpha = highlight ? 0.25 : 0.8;
  for (const [colour, tours] of layers.routes ? scene.tours : []) {
    for (const points of tours.filter((tour) => tour.length)) {
      context.beginPath();
      traceTour(points);
      stroke(colour, scene.dotSize > 2 ? 1.4 : 1);
    }
  }
  context.globalAlpha = 1;
  if (highlight) {
    context.beginPath();
    traceTour(highlight.points);
    stroke(highlight.colour, 3);
  }

  for (const [kind, dots] of layers.unserved ? scene.unserved : []) {
    const { colour, width: lineWidth, trace } = UNSERVED[kind] ?? UNSERVED.choice;
    Object.assign(context, { strokeStyle: colour, lineWidth: radius > 2 ? lineWidth : 1 });
    eachInView(dots, (x, y, size) => {
      trace(context, x, y, size);
      context.stroke();
    });
  }
  for (const [colour, dots] of scene.served) {
    context.fillStyle = colour;
    eachInView(dots, (x, y, size) => {
      circle(context, x, y, size);
      context.fill();
    });
  }
}

function circle(context, x, y, size) {
  context.arc(x, y, size, 0, 2 * Math.PI);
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
