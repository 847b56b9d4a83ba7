// Builds elements. Strings only ever become text nodes, so a name cannot turn into markup.

const nodes = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `h("p.muted", { id: "note", onclick }, "text", element)`. The properties are optional. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  const properties = children[0]?.constructor === Object ? children.shift() : {};
  element.append(...nodes(children));
  for (const [key, value] of Object.entries(properties)) {
    if (key === "style") Object.assign(element.style, value);
    else element[key] = value;
  }
  return element;
}

/** `svg("text", { x: 4 }, "words")`. */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...nodes(children));
  return element;
}

/** Replaces the children. A focused control that comes back with the same id keeps the focus. */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement.id;
  parent.replaceChildren(...nodes(children));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** A user's text, isolated so that a right-to-left name does not reorder its neighbours. */
export const named = (text) => h("bdi", text);

/** The same isolation, where there can be no element. */
export const isolated = (text) => `\u2068${text}\u2069`;

export const joined = (items, separator = ", ") =>
  items.flatMap((item, index) => (index ? [separator, item] : [item]));

export const card = (title, tools, ...body) =>
  h("section.card", { ariaLabel: title }, h("header", h("h2", title), tools), body);

export const button = (label, onclick, properties = {}) =>
  h("button", { type: "button", onclick, ...properties }, label);

/** Runs the action, unless the button is still at the last one. `disabled` would drop the focus. */
export async function busyWith(control, action) {
  if (control.ariaDisabled) return;
  control.ariaDisabled = true;
  await action().finally(() => (control.ariaDisabled = null));
}

/** A hidden input, for a button to click. */
export function filePicker(properties, onfiles) {
  const picker = h("input", { type: "file", hidden: true, ...properties });
  picker.onchange = () => {
    if (picker.files.length) onfiles([...picker.files]);
    picker.value = ""; // so that the same file can be chosen again, once mended
  };
  return picker;
}

export const bar = (share) => h("span.bar", h("span", { style: { width: `${100 * share}%` } }));

/** Radio buttons that look like one control. `choices` are [value, label] pairs. */
export function segments(name, label, choices, chosen, onchoose) {
  const segment = ([value, text]) =>
    h(
      "label",
      h("input", {
        type: "radio",
        id: `${name}-${value}`,
        name,
        checked: value === chosen,
        onchange: () => onchoose(value),
      }),
      h("span", text),
    );
  return h("div.segments", { role: "radiogroup", ariaLabel: label }, choices.map(segment));
}

/** Leaves a select alone unless its choices differ, as new options would close it. */
export function offer(select, choices, chosen) {
  const offered = [...select.options].map((option) => [option.value, option.textContent]);
  if (JSON.stringify(offered) !== JSON.stringify(choices)) {
    fill(
      select,
      choices.map(([value, label]) => h("option", { value }, label)),
    );
  }
  if (select.value !== chosen) select.value = chosen;
  return select;
}
