// Finds the place in a JSON text that a fault is about.

import { h } from "./dom.js";
import { count } from "./format.js";

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^\s{}[\],:"]+/g;
const CONTEXT = 60;

const parentOf = (pointer) => pointer.slice(0, pointer.lastIndexOf("/"));
const stepOf = (key) => String(key).replaceAll("~", "~0").replaceAll("/", "~1");

/** [start, end] by JSON pointer. For a key that is missing, the object that lacks it. */
export function locate(text, pointers) {
  const wanted = new Set();
  for (let pointer of pointers) for (; pointer; pointer = parentOf(pointer)) wanted.add(pointer);

  const [found, open] = [new Map(), []];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const within = open.at(-1);
    if (token === ":") continue;
    if (token === "}" || token === "]") open.pop();
    else if (token === ",") within.key = within.isList ? within.key + 1 : null;
    else if (within?.key === null) Object.assign(within, { key: JSON.parse(token), start: index });
    else {
      const pointer = within ? `${within.pointer}/${stepOf(within.key)}` : "";
      if (wanted.has(pointer)) found.set(pointer, [within.start ?? index, index + token.length]);
      if (token === "{") open.push({ pointer, key: null });
      if (token === "[") open.push({ pointer, key: 0, isList: true });
    }
  }
  const nearest = (pointer) => found.get(pointer) ?? (pointer ? nearest(parentOf(pointer)) : null);
  return new Map(pointers.map((pointer) => [pointer, nearest(pointer)]));
}

/** The place that a message such as "broken at line 3, column 14" names, if it names one. */
export function placeInMessage(text, message) {
  const [, line, column] = message.match(/line (\d+), column (\d+)/) ?? [];
  if (!line) return null;
  const lineStart = text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return [lineStart + Number(column) - 1, lineStart + Number(column)];
}

export function excerpt(text, [start, end]) {
  const before = text.slice(0, start).split("\n");
  const lead = before.at(-1).trimStart();
  // An object's first keys tell more of it than its brace does.
  const after = text.slice(end, end + 5 * CONTEXT);
  const rest = "{[".includes(text[end - 1]) ? after.replace(/\s+/g, " ") : after.split(/\r?\n/)[0];
  return h(
    "div.excerpt",
    h("span.muted", `Line ${count(before.length)}`),
    h(
      "code",
      lead.length > CONTEXT ? `…${lead.slice(-CONTEXT)}` : lead,
      h("mark", text.slice(start, Math.min(end, start + 2 * CONTEXT)) || " "),
      rest.length > CONTEXT ? `${rest.slice(0, CONTEXT)}…` : rest,
    ),
  );
}
