// The few numbers that only the browser knows. The service words all that a result holds.

const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 12 });

export const count = (value) => numbers.format(value);

export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

const moments = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const moment = (text) => moments.format(new Date(text));
