// The form's fields. Each writes one value of the draft, and an empty one changes nothing.

import { h } from "../ui/dom.js";
import { count } from "../ui/format.js";

/** `place` is the [part, id, key] in the draft, and `now` the value that it would replace. */
export function numberInput(draft, place, now, properties) {
  const input = h("input", {
    type: "number",
    min: 0,
    step: "any",
    placeholder: now == null ? "No limit" : count(now),
    value: draft.get(...place) ?? "",
    oninput: () => draft.set(...place, input.value === "" ? undefined : input.valueAsNumber),
    ...properties,
  });
  return input;
}

/** Asks for a change in percent, where the draft holds a factor. */
export function percentInput(draft, place, properties) {
  const factor = draft.get(...place);
  const write = ({ valueAsNumber: by }) => draft.set(...place, by ? (100 + by) / 100 : undefined);
  const input = h("input", {
    type: "number",
    min: -100,
    step: "any",
    placeholder: "0",
    value: factor === undefined ? "" : Number((100 * factor - 100).toPrecision(12)),
    oninput: () => write(input),
    ...properties,
  });
  return h("span.with-unit", input, h("span", { ariaHidden: true }, "%"));
}
