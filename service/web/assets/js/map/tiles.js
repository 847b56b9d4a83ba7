// The background: the operator's tiles if there are any, or else coasts and borders.

import { h, svg } from "../ui/dom.js";
import { attribution, land, tiles } from "../ui/setup.js";
import { L } from "./leaflet.js";

const DEEPEST_TILES = 18;
const LAND_PIXELS = 258; // a tile, and one more all round

export const credit = tiles ? attribution : land.credit;

export function background() {
  const bounds = L.latLngBounds([0, -Infinity], [1, Infinity]); // the world repeats sideways
  const [createTile, options] = tiles
    ? [imageTile, { maxNativeZoom: DEEPEST_TILES, opacity: 0.55 }] // so that the routes stand out
    : [landTile, { maxZoom: land.deepest }];
  const layer = L.gridLayer({ bounds, minZoom: -Infinity, minNativeZoom: 0, ...options });
  return Object.assign(layer, { createTile });
}

/** Leaflet's own layer for this loads a `data:` image, which the page's policy refuses. */
function imageTile({ z, x, y }, done) {
  const src = tiles.replaceAll("{z}", z).replaceAll("{x}", x).replaceAll("{y}", y);
  const tile = h("img", { alt: "", src, onload: () => done(null, tile) });
  tile.onerror = (error) => done(error, tile);
  return tile;
}

function landTile({ z, x, y }, done) {
  const tile = h("div.land-tile", { ariaHidden: true });
  const draw = ({ sea, names }) =>
    svg(
      "svg",
      { width: LAND_PIXELS, height: LAND_PIXELS, viewBox: `-1 -1 ${LAND_PIXELS} ${LAND_PIXELS}` },
      svg("path", { class: "sea", d: sea }),
      names.map(([text, left, top]) => svg("text", { class: "country", x: left, y: top }, text)),
    );
  async function load() {
    const answer = await fetch(`assets/land/${z}/${x}/${y}.json`);
    tile.append(draw(await answer.json()));
    done(null, tile);
  }
  load().catch(() => {}); // the plan can be read without it
  return tile;
}
