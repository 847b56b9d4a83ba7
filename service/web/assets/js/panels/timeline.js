// Each vehicle's day in the scenario that the map shows. A day unfolds into its stops.

import { card, fill, h, svg } from "../ui/dom.js";
import { growingList } from "../ui/table.js";
import { items, shown } from "../ui/text.js";
import { tooltip } from "../ui/tooltip.js";
import { scenarioPicker } from "./scenario.js";

const FIRST_DAYS = 12;

const block = ([activity, place, length]) =>
  svg("rect", { class: activity, x: `${place}%`, width: `${length}%` });

const lane = (tag, { name, facts }, shapes) =>
  h(
    `${tag}.lane`,
    h("span", shown(name)),
    svg("svg", { "aria-hidden": true }, shapes),
    facts.map((fact) => h("span", fact)),
  );

const stepLane = (step) =>
  lane("div", step, [step.window, ...step.blocks].filter(Boolean).map(block));

const tick = ([place, text]) => [
  svg("text", { x: `${place}%`, y: 12 }, text),
  svg("line", { x1: `${place}%`, x2: `${place}%`, y1: 18, y2: "100%" }),
];

export function timelinePanel(study) {
  const [summary, legend, tip] = [h("span.muted"), h("ul.legend"), tooltip()];
  const picker = scenarioPicker(study);
  const list = growingList("Shifts", FIRST_DAYS);
  const element = card("The vehicles' days", h("div.actions", summary, picker.element));
  element.append(legend, list.element, tip.element);
  element.classList.add("days");

  function pointed(step) {
    const group = svg("g", {}, step.blocks.map(block));
    group.onpointerleave = tip.hide;
    group.onpointermove = ({ clientX }) => {
      const [frame, own] = [element.getBoundingClientRect(), group.getBoundingClientRect()];
      tip.show([clientX - frame.left, own.top - frame.top], shown(step.name), ...step.facts);
    };
    return group;
  }

  function day({ heading, steps, ...line }, place) {
    const details = h("details", lane("summary", line, steps.map(pointed)));
    // Thousands of stops would be slow to draw, and few are looked at.
    const unfold = () => details.childElementCount > 1 || details.append(...steps.map(stepLane));
    details.ontoggle = unfold;
    details.open = place === study.plan.timeline.unfolded;
    if (details.open) unfold();
    return [heading && h("h3", shown(heading)), details];
  }

  function update() {
    const { timeline, transport_summary } = study.plan;
    picker.update();
    tip.hide();
    fill(summary, transport_summary);
    fill(legend, items(timeline?.legend ?? []));
    if (!timeline) return list.show([], () => h("p.empty", "No vehicle drives."));
    const hours = svg("svg", { class: "hours", "aria-hidden": true }, timeline.ticks.map(tick));
    list.show(timeline.days, (days) => h("div.timeline", hours, days.map(day)));
  }

  return { element, update };
}
