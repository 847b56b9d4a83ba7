// From locations to a plane whose y points down. On Earth the plane is Web Mercator, one unit wide.

const EQUATOR_KM = 40_030;
const POLE = 85.05;

/** Gives each located site its `point`. Null when no depot or customer has a location. */
export function project({ depots, customers, plants }) {
  const located = (sites) => [...sites.values()].filter((site) => site.location);
  const visited = [...located(depots), ...located(customers)];
  if (!visited.length) return null;
  const sites = [...visited, ...located(plants)];
  const onEarth = "lat" in sites[0].location;
  const place = onEarth ? mercator(sites.map((site) => site.location.lon)) : ({ x, y }) => [x, -y];
  for (const site of sites) site.point = place(site.location);
  return {
    sites,
    onEarth,
    unit: onEarth ? " km" : "",
    /** What one unit of the plane measures at this height. */
    scaleAt: (y) => (onEarth ? EQUATOR_KM / Math.cosh(Math.PI * (1 - 2 * y)) : 1),
  };
}

function mercator(longitudes) {
  // A network around the date line stays in one piece.
  const eastward = (lon) => (lon + 360) % 360;
  const width = (values) => d3.max(values) - d3.min(values);
  const wraps = width(longitudes.map(eastward)) < width(longitudes) - 1e-6;
  return ({ lat, lon }) => {
    const radians = (Math.max(-POLE, Math.min(POLE, lat)) * Math.PI) / 180;
    const y = 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI);
    return [(wraps ? eastward(lon) : lon) / 360 + 0.5, y];
  };
}

/** The `scale` and offsets that fit the points into a frame: pixel = scale * point + offset. */
export function fit(points, width, height, loneSpan) {
  const [left, right] = d3.extent(points, ([x]) => x);
  const [top, bottom] = d3.extent(points, ([, y]) => y);
  const margin = Math.min(44, width / 10);
  const room = Math.min(
    (width - 2 * margin) / (right - left),
    (height - 2 * margin) / (bottom - top),
  );
  const scale = Number.isFinite(room) ? room : width / loneSpan;
  const [x, y] = [width - scale * (left + right), height - scale * (top + bottom)];
  return { scale, x: x / 2, y: y / 2 };
}
