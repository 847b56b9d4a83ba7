// Numbers as people read them. The units are the user's own, so there is no currency sign.

const formats = new Map();

function written(value, fewest, most) {
  const key = `${fewest} ${most}`;
  if (!formats.has(key)) {
    const digits = { minimumFractionDigits: fewest, maximumFractionDigits: most };
    formats.set(key, new Intl.NumberFormat("en", digits));
  }
  return formats.get(key).format(value);
}

const decimalsFor = (size) =>
  size ? Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(size))))) : 0;

/** Whole from 100 up, and three significant digits below. */
export const amount = (value) => (value == null ? "–" : written(value, 0, decimalsFor(value)));

/** A format for a column of these values, which gives all of them the same decimals. */
export function amounts(values) {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const decimals = values.every((value) => Number.isInteger(value ?? 0)) ? 0 : decimalsFor(largest);
  return (value) => (value == null ? "–" : written(value, decimals, decimals));
}

export const count = (value) => written(value, 0, 0);

export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** Never rounded to all or nothing: 100% must mean every customer. */
export function percent(share) {
  if (share == null) return "–";
  if (share > 0 && share < 0.0005) return "<0.1%";
  return `${written(100 * (share < 1 - 1e-9 ? Math.min(share, 0.999) : share), 0, 1)}%`;
}

/** `value - other`, or 0 where only rounding errors part them. */
export const difference = (value, other) =>
  Math.abs(value - other) > 1e-9 * Math.max(Math.abs(value), Math.abs(other)) ? value - other : 0;

export const signed = (change, format = amount) =>
  change ? `${change > 0 ? "+" : "−"}${format(Math.abs(change))}` : "No change";

export const duration = (seconds) =>
  seconds < 120 ? `${written(seconds, 0, seconds < 10 ? 1 : 0)} s` : `${count(seconds / 60)} min`;

const moments = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const moment = (text) => moments.format(new Date(text));
