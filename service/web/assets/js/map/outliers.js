// Finds the sites that lie so far off that a map of all would show the rest as one dot.

const GAP = 8; // how many times as far from the middle as the next site an outlier is
const DOUBTFUL_GAP = 2.5;
const MOST_OUTLIERS = 0.25;
const LEAST_KEPT = 4;

/** The numbers of those sites, as a set. */
export function outliers(sites) {
  const located = [...sites.keys()].filter((site) => sites[site].point);
  const trusted = located.filter((site) => !sites[site].is_doubtful);
  if (2 * trusted.length <= located.length) return new Set(); // then there is no main group
  const [x, y] = [0, 1].map((axis) => median(trusted.map((site) => sites[site].point[axis])));
  const away = (site) => Math.hypot(sites[site].point[0] - x, sites[site].point[1] - y);
  const distances = trusted.map(away).toSorted((a, b) => a - b);
  const kept = Math.max(LEAST_KEPT, (1 - MOST_OUTLIERS) * distances.length);
  const endsGroup = (distance, place) =>
    place + 1 >= kept && distance > 0 && distances[place + 1] > GAP * distance;
  const reach = distances.find(endsGroup) ?? distances.at(-1);
  return new Set(located.filter((site) => reach > 0 && away(site) > DOUBTFUL_GAP * reach));
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
