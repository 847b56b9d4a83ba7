// The optional background map.

const TILE_PIXELS = 256;
const DEEPEST_LEVEL = 18;
const MOST_KEPT = 400;

/** A painter for the tiles at `template`, which calls `onload` as each one arrives. */
export function tilePainter(template, onload) {
  const images = new Map();

  function image(z, x, y) {
    const url = template.replaceAll("{z}", z).replaceAll("{x}", x).replaceAll("{y}", y);
    if (!images.has(url)) {
      if (images.size >= MOST_KEPT) images.delete(images.keys().next().value);
      images.set(url, Object.assign(new Image(), { onload, src: url }));
    }
    return images.get(url);
  }

  return (context, { scale, toPixel, toPoint, width, height }) => {
    const level = Math.max(0, Math.min(DEEPEST_LEVEL, Math.round(Math.log2(scale / TILE_PIXELS))));
    const across = 2 ** level;
    const tileAt = (pixel) => toPoint(pixel).map((value) => Math.floor(value * across));
    const cornerOf = (x, y) => toPixel([x / across, y / across]).map(Math.round);
    const [[left, top], [right, bottom]] = [tileAt([0, 0]), tileAt([width, height])];
    context.globalAlpha = 0.55; // faded, so that the routes stand out
    for (let y = Math.max(0, top); y <= Math.min(across - 1, bottom); y++) {
      for (let x = left; x <= right; x++) {
        const tile = image(level, ((x % across) + across) % across, y);
        const [[x0, y0], [x1, y1]] = [cornerOf(x, y), cornerOf(x + 1, y + 1)];
        if (tile.naturalWidth) context.drawImage(tile, x0, y0, x1 - x0, y1 - y0);
      }
    }
    context.globalAlpha = 1;
  };
}
