// The mappings that this browser has used, by the headings of the tables that they were for.

const STORED_AS = "depotplan.mappings";
const MOST_KEPT = 20;

/** A [name, headings] pair per sheet or file. A column per day is left out, as the days change. */
export function shapeOf({ sources, columns }) {
  const isLasting = ({ heading }) => /\p{L}{2}/u.test(heading) && !/\d{4}/.test(heading);
  const bySource = Map.groupBy(columns.filter(isLasting), ({ source }) => source);
  const headingsOf = (name) => (bySource.get(name) ?? []).map(({ heading }) => heading).toSorted();
  return sources.map(({ name }) => [name, JSON.stringify(headingsOf(name))]);
}

export function recall(shape) {
  const found = stored().find((entry) => isSame(entry.shape, shape));
  if (!found?.mapping.tables) return found?.mapping;
  // This month's "orders-04.csv" is last month's "orders-03.csv", if only it has those headings.
  const renamed = ([name, table]) => {
    const headings = new Map(found.shape).get(name);
    const alike = shape.filter((source) => source[1] === headings);
    return [alike.length === 1 ? alike[0][0] : name, table];
  };
  const tables = Object.fromEntries(Object.entries(found.mapping.tables).map(renamed));
  return { ...found.mapping, tables };
}

/** An empty mapping forgets the last one. */
export function remember(shape, mapping) {
  const others = stored().filter((entry) => !isSame(entry.shape, shape));
  const entries = Object.keys(mapping).length ? [{ shape, mapping }, ...others] : others;
  try {
    localStorage.setItem(STORED_AS, JSON.stringify(entries.slice(0, MOST_KEPT)));
  } catch {
    // Storage is full or switched off. The mapping can still be saved as a file.
  }
}

function stored() {
  try {
    return JSON.parse(localStorage.getItem(STORED_AS)) ?? [];
  } catch {
    return [];
  }
}

const headingsIn = (shape) => String(shape.map(([, headings]) => headings).toSorted());

const isSame = (shape, other) => headingsIn(shape) === headingsIn(other);
