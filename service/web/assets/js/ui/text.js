// The text of the service's views: a string, a span or a list of these.

import { bar, h, named } from "./dom.js";

export function shown(text) {
  if (typeof text === "string") return text;
  if (Array.isArray(text)) return text.map(shown);
  const { style, value } = text;
  if (style === "name") return named(text.text);
  if (style === "strong") return h("strong", shown(text.text));
  if (style === "bar") return bar(value);
  if (style === "swatch") return h("span.swatch", { style: { background: value } });
  return h("span", { className: style }, shown(text.text));
}

export const items = (texts) => texts.map((text) => h("li", shown(text)));
