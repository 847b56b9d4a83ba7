// The signs of a map. Each adds its outline to the path of a canvas.

export function wedge(context, x, y, size) {
  const reach = 1.5 * size;
  context.moveTo(x - reach, y - 0.7 * reach);
  context.lineTo(x + reach, y - 0.7 * reach);
  context.lineTo(x, y + reach);
}

export function circle(context, x, y, size) {
  context.arc(x, y, size, 0, 2 * Math.PI);
}

export function crossedRing(context, x, y, size) {
  circle(context, x, y, 2 * size + 2);
  cross(context, x, y, 1.2 * size + 1);
}

export function diamond(context, x, y, size) {
  const reach = 1.3 * size;
  context.moveTo(x, y - reach);
  context.lineTo(x + reach, y);
  context.lineTo(x, y + reach);
  context.lineTo(x - reach, y);
  context.closePath();
}

export function cross(context, x, y, size) {
  context.moveTo(x - size, y - size);
  context.lineTo(x + size, y + size);
  context.moveTo(x - size, y + size);
  context.lineTo(x + size, y - size);
}

export function plus(context, x, y, size) {
  context.moveTo(x - size, y);
  context.lineTo(x + size, y);
  context.moveTo(x, y - size);
  context.lineTo(x, y + size);
}

export function exclamation(context, x, y, size) {
  context.moveTo(x, y - size);
  context.lineTo(x, y + 0.3 * size);
  context.moveTo(x, y + 0.65 * size);
  context.lineTo(x, y + 1.1 * size);
}

export function square(context, x, y, size) {
  context.roundRect(x - size, y - size, 2 * size, 2 * size, size / 3);
}

export function triangle(context, x, y, size) {
  context.moveTo(x, y - size - 1);
  context.lineTo(x + size + 1, y + size - 1);
  context.lineTo(x - size - 1, y + size - 1);
  context.closePath();
}
