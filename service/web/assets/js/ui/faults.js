// Faults and warnings, each with its place.

import { h, joined, named } from "./dom.js";
import { excerpt, locate, placeInMessage } from "./excerpts.js";
import { count, counted } from "./format.js";

const MOST_LISTED = 100;

/** With the JSON `text` that the faults are about, each shows its line. */
export function faultList(faults, text) {
  const listed = faults.slice(0, MOST_LISTED);
  const pointers = listed.map((fault) => fault.path).filter(Boolean);
  const places = text && pointers.length ? locate(text, pointers) : new Map();
  const item = ({ path, message }) => {
    const place = text && (path ? places.get(path) : placeInMessage(text, message));
    return h("li", path && trail(path), h("p", message), place && excerpt(text, place));
  };
  const rest = faults.length - listed.length;
  return h("ul.faults", listed.map(item), rest > 0 && h("li.muted", `And ${count(rest)} more.`));
}

export function problemNotice(error, text) {
  if (!error.errors?.length) return h("p.notice.error", { role: "alert" }, error.message);
  const title = h("strong", { role: "alert" }, `${counted(error.errors.length, "fault")} to fix`);
  return h("div.notice.error", title, faultList(error.errors, text));
}

export const warningNotice = (warnings, { text, open = false } = {}) =>
  warnings.length > 0 &&
  h(
    "details.notice.warning",
    { open },
    h("summary", counted(warnings.length, "warning")),
    faultList(warnings, text),
  );

function trail(pointer) {
  const steps = pointer.split("/").slice(1);
  const plain = (step) => named(step.replaceAll("~1", "/").replaceAll("~0", "~"));
  return h("p.trail", joined(steps.map(plain), " › "));
}
