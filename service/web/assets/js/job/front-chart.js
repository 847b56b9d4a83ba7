// Cost against demand served, with a dot per plan. To the keyboard it is a slider.

import { h } from "../dom.js";
import { amount, counted, percent } from "../format.js";
import { tooltip } from "../tooltip.js";

const MARGIN = { top: 24, right: 20, bottom: 40, left: 46 };
const KEY_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowDown", -1],
  ["ArrowRight", 1],
  ["ArrowUp", 1],
  ["PageDown", -10],
  ["PageUp", 10],
  ["Home", -Infinity],
  ["End", Infinity],
]);
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 6 });

const served = (plan) => `${percent(plan.served_share)} of demand`;

export function frontChart(onchoose) {
  const tip = tooltip();
  const element = h("div.chart", {
    tabIndex: 0,
    role: "slider",
    ariaLabel: "Plan",
    ariaValueMin: 1,
  });
  const svg = d3.select(element).append("svg").attr("aria-hidden", true);
  const layer = (tag, name) => svg.append(tag).attr("class", name);
  const [xAxis, yAxis] = [layer("g", "axis"), layer("g", "axis")];
  const xTitle = layer("text", "axis-title end").text("Cost per cycle");
  layer("text", "axis-title").attr("y", 11).text("Demand served");
  const [line, dots] = [layer("path", "front-line"), layer("path", "front-dots")];
  const marks = layer("g", "");
  const hovered = layer("circle", "hovered").attr("r", 0);
  const ring = layer("circle", "chosen").attr("r", 7);
  element.append(tip.element);

  const [x, y] = [d3.scaleLinear(), d3.scaleLinear()];
  const at = (plan) => [x(plan.cost), y(plan.served_share)];
  const moveTo = (plan) => `translate(${at(plan)})`;
  let shown;

  function draw() {
    const { clientWidth: width, clientHeight: height } = element;
    if (!shown || !width) return;
    const { front, chosen, references } = shown;
    const plans = [front[0], front.at(-1), ...references.map(({ plan }) => plan)];
    const xTicks = Math.max(2, width / 110);
    x.domain(
      span(
        plans.map((plan) => plan.cost),
        Infinity,
      ),
    ).nice(2 * xTicks);
    y.domain(
      span(
        plans.map((plan) => plan.served_share),
        1,
      ),
    ).nice(5);
    x.range([MARGIN.left, width - MARGIN.right]);
    y.range([height - MARGIN.bottom, MARGIN.top + 8]);

    const costs = d3.axisBottom(x).ticks(xTicks).tickSize(0).tickPadding(8);
    const shares = d3
      .axisLeft(y)
      .ticks(5, "~%")
      .tickSize(x.range()[0] - x.range()[1]);
    xAxis.attr("transform", `translate(0,${y.range()[0]})`).call(costs.tickFormat(compact.format));
    yAxis.attr("transform", `translate(${MARGIN.left},0)`).call(shares.tickPadding(8));
    xTitle.attr("x", width - MARGIN.right).attr("y", height - 3);

    // Between two plans, more money buys nothing: hence steps.
    line.attr("d", d3.line().curve(d3.curveStepAfter)(front.map(at)));
    dots.attr("d", front.map((plan) => `M${at(plan)}h0`).join(""));
    dots.attr("stroke-width", front.length > 60 ? 4.5 : 8);
    ring.attr("transform", moveTo(chosen));
    marks.selectAll("g").remove();
    const mark = marks.selectAll("g").data(references).enter().append("g");
    mark.attr("class", "reference").attr("transform", ({ plan }) => moveTo(plan));
    mark.append("path").attr("d", "M0,-7 7,0 0,7 -7,0Z");
    // Today tends to lie under the front, and the others on it.
    const label = mark.append("text").text(({ title }) => title);
    label.attr("y", ({ key }) => (key === "today" ? 21 : -13));
  }

  function nearest(event) {
    const box = element.getBoundingClientRect();
    const [left, top] = [event.clientX - box.left, event.clientY - box.top];
    const distance = (plan) => Math.hypot(x(plan.cost) - left, y(plan.served_share) - top);
    return shown.front.reduce((best, plan) => (distance(plan) < distance(best) ? plan : best));
  }

  function leave() {
    tip.hide();
    hovered.attr("r", 0);
  }

  element.onclick = (event) => onchoose(nearest(event));
  element.onpointerleave = leave;
  element.onpointermove = (event) => {
    const plan = nearest(event);
    hovered.attr("r", 6).attr("transform", moveTo(plan));
    const depots = counted(plan.open_depots.length, "depot");
    tip.show(at(plan), served(plan), `Cost ${amount(plan.cost)} · ${depots}`);
  };
  element.onkeydown = (event) => {
    if (!KEY_STEPS.has(event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    leave();
    const { front, chosen } = shown;
    const index = front.indexOf(chosen) + KEY_STEPS.get(event.key);
    onchoose(front[Math.max(0, Math.min(front.length - 1, index))]);
  };
  new ResizeObserver(draw).observe(element);

  function show(front, chosen, references) {
    shown = { front, chosen, references };
    element.ariaValueMax = front.length;
    element.ariaValueNow = front.indexOf(chosen) + 1;
    element.ariaValueText = `${served(chosen)} at a cost of ${amount(chosen.cost)}`;
    draw();
  }

  return { element, show };
}

/** The range of an axis, which starts at 0 when the values are all but the same. */
function span(values, most) {
  const [low, high] = d3.extent(values);
  return high - low > 1e-6 * high ? [low, high] : [0, Math.min(most, 1.25 * high || 1)];
}
