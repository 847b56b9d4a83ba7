import { fill, h } from "./dom.js";

const GAP = 14;

/** A note beside a point of its parent, kept inside that parent. */
export function tooltip() {
  const element = h("div.tooltip", { hidden: true });

  function show([x, y], title, ...lines) {
    fill(
      element,
      h("strong", title),
      lines.filter(Boolean).map((line) => h("div", line)),
    );
    element.hidden = false;
    const { offsetWidth: width, offsetHeight: height, parentElement: parent } = element;
    const left = Math.max(0, Math.min(x - width / 2, parent.clientWidth - width));
    const top = y - height - GAP < 0 ? y + GAP : y - height - GAP;
    element.style.transform = `translate(${Math.round(left)}px, ${Math.round(top)}px)`;
  }

  return { element, show, hide: () => Object.assign(element, { hidden: true }) };
}
