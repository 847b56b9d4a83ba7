// A bar for each cycle of a replay. A click chooses one, and to the keyboard it is a slider.

import { fill, h, svg } from "../ui/dom.js";
import { slideWithKeys } from "../ui/slider.js";
import { shown } from "../ui/text.js";
import { tooltip } from "../ui/tooltip.js";

export function stripChart(study, strip) {
  const { calendar, cycles } = study.replay;
  const [hovered, cursor, tip] = [svg("g"), svg("g"), tooltip()];
  const frame = svg("svg", { "aria-hidden": true }, drawing(calendar, strip), hovered, cursor);
  const slider = { tabIndex: 0, role: "slider", ariaValueMin: 1, ariaValueMax: cycles.length };
  const plot = h("div.plot", { ...slider, ariaLabel: strip.spoken }, frame, tip.element);
  const middleOf = (place) => (calendar.first + place + 0.5) / calendar.slots;
  const lineAt = (place, kind) => {
    const x = `${100 * middleOf(place)}%`;
    return svg("line", { class: kind, x1: x, x2: x, y1: -4, y2: "100%" });
  };
  const choose = (place) => study.set({ scenario: cycles[place].id });
  let chosen;

  function nearest({ clientX }) {
    const { left, width } = frame.getBoundingClientRect();
    const place = Math.floor(((clientX - left) / width) * calendar.slots - calendar.first);
    return Math.max(0, Math.min(cycles.length - 1, place));
  }

  function leave() {
    tip.hide();
    fill(hovered);
  }

  plot.onclick = (event) => choose(nearest(event));
  plot.onpointerleave = leave;
  plot.onpointermove = (event) => {
    const [place, outer] = [nearest(event), plot.getBoundingClientRect()];
    fill(hovered, lineAt(place, "pointed"));
    const at = [event.clientX - outer.left, event.clientY - outer.top];
    tip.show(at, cycles[place].label, strip.values[place], cycles[place].missed);
  };
  slideWithKeys(plot, (steps) => {
    leave();
    choose(Math.max(0, Math.min(cycles.length - 1, chosen + steps)));
  });

  function update() {
    chosen = cycles.findIndex(({ id }) => id === study.scenario);
    const { label, missed } = cycles[chosen];
    fill(cursor, cycles.length > 1 && lineAt(chosen, "cursor"));
    plot.ariaValueNow = chosen + 1;
    plot.ariaValueText = [label, strip.values[chosen], missed].filter(Boolean).join(", ");
  }

  update();
  const caption = h("figcaption", h("strong", shown(strip.title)), h("span", shown(strip.remark)));
  return { element: h("figure.strip", caption, plot), plot, update };
}

function drawing(calendar, strip) {
  const level = (y, kind = "") =>
    svg("line", { class: kind, x2: "100%", y1: `${y}%`, y2: `${y}%` });
  const valueTick = ([y, text]) => [level(y), svg("text", { y: `${y}%` }, text)];
  const cycleTick = ([x, text]) => svg("text", { x: `${x}%`, y: "100%" }, text);
  const viewBox = `${-calendar.first} 0 ${calendar.slots} 100`;
  return [
    svg("g", { class: "shares" }, strip.ticks.map(valueTick)),
    svg("g", { class: "costs" }, calendar.ticks.map(cycleTick)),
    svg(
      "svg",
      { viewBox, preserveAspectRatio: "none" },
      ["bars", "marked", "dots"].map((kind) => svg("path", { class: kind, d: strip[kind] })),
    ),
    strip.rules.map(([y, kind]) => level(y, kind)),
  ];
}
