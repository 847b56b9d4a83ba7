// Cost against demand served, with a dot per plan. To the keyboard it is a slider.

import { fill, h, svg } from "../ui/dom.js";
import { slideWithKeys } from "../ui/slider.js";
import { tooltip } from "../ui/tooltip.js";

const circle = ([x, y], r, kind = "") =>
  svg("circle", { class: kind, cx: `${x}%`, cy: `${y}%`, r });

export function frontChart(onchoose) {
  const [fixed, hovered, ring] = [svg("g"), svg("g"), svg("g")];
  const [frame, tip] = [svg("svg", { "aria-hidden": true }, fixed, hovered, ring), tooltip()];
  const slider = { tabIndex: 0, role: "slider", ariaLabel: "Plan", ariaValueMin: 1 };
  const element = h("div.chart", slider, frame, tip.element);
  let choice, place;

  /** In the element's pixels. */
  function pixelsOf() {
    const [outer, inner] = [element.getBoundingClientRect(), frame.getBoundingClientRect()];
    return (plan) => {
      const [x, y] = choice.chart.dots[plan.id];
      const [left, top] = [inner.left - outer.left, inner.top - outer.top];
      return [left + (x * inner.width) / 100, top + (y * inner.height) / 100];
    };
  }

  function nearest({ clientX, clientY }) {
    const [{ left, top }, at] = [element.getBoundingClientRect(), pixelsOf()];
    const distance = ([x, y]) => Math.hypot(x + left - clientX, y + top - clientY);
    return choice.plans.reduce((a, b) => (distance(at(b)) < distance(at(a)) ? b : a));
  }

  function leave() {
    tip.hide();
    fill(hovered);
  }

  element.onclick = (event) => onchoose(nearest(event));
  element.onpointerleave = leave;
  element.onpointermove = (event) => {
    const plan = nearest(event);
    fill(hovered, circle(choice.chart.dots[plan.id], 6, "hovered"));
    tip.show(pixelsOf()(plan), plan.served, plan.costs);
  };
  slideWithKeys(element, (steps) => {
    leave();
    const index = place + steps;
    onchoose(choice.plans[Math.max(0, Math.min(choice.plans.length - 1, index))]);
  });

  function show(nextChoice, chosen, nextPlace) {
    if (nextChoice !== choice) fill(fixed, drawing(nextChoice.chart));
    [choice, place] = [nextChoice, nextPlace];
    const dot = choice.chart.dots[chosen.id]; // an alternative has none
    fill(ring, dot && circle(dot, 7, "chosen"));
    element.ariaValueMax = choice.plans.length;
    element.ariaValueNow = place + 1;
    element.ariaValueText = chosen.spoken;
  }

  return { element, show };
}

/** A chart that is only looked at. A table beside it must have its figures. */
export function stillChart(chart) {
  const label = { role: "img", ariaLabel: `${chart.y_title} against ${chart.x_title}` };
  return h("div.chart", label, svg("svg", {}, drawing(chart)));
}

function drawing(chart) {
  const yTick = ([y, text]) => [
    svg("line", { x2: "100%", y1: `${y}%`, y2: `${y}%` }),
    svg("text", { y: `${y}%` }, text),
  ];
  const xTick = ([x, text]) => svg("text", { x: `${x}%`, y: "100%" }, text);
  const dot = (place) => circle(place, chart.dot_radius);
  const mark = ({ title, place: [x, y], is_titled_below }) =>
    svg(
      "svg",
      { class: "reference", x: `${x}%`, y: `${y}%` },
      svg("path", { d: "M0,-7 7,0 0,7 -7,0Z" }),
      svg("text", { y: is_titled_below ? 21 : -13 }, title),
    );
  const stretched = { viewBox: "0 0 100 100", preserveAspectRatio: "none" };
  return [
    svg("g", { class: "shares" }, chart.y_ticks.map(yTick)),
    svg("g", { class: "costs" }, chart.x_ticks.map(xTick)),
    svg("text", { class: "share-title" }, chart.y_title),
    svg("text", { class: "cost-title", x: "100%", y: "100%" }, chart.x_title),
    svg("svg", stretched, svg("path", { class: "front-line", d: chart.line })),
    svg("g", { class: "front-dots" }, Object.values(chart.dots).map(dot)),
    chart.marks.map(mark),
  ];
}
