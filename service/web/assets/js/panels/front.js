// The front, and the ways of choosing a plan from it.

import { button, card, fill, h } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { frontChart } from "./chart.js";

export function frontPanel(study) {
  const chart = frontChart((plan) => study.choose(plan));
  const [position, picks] = [h("span.muted"), h("div.picks")];
  const move = (steps) => study.choose(study.front[study.place + steps]);
  const stepper = h(
    "div.stepper",
    position,
    button("‹", () => move(-1), { ariaLabel: "Cheaper plan", title: "Cheaper plan" }),
    button("›", () => move(1), { ariaLabel: "Fuller plan", title: "Fuller plan" }),
  );
  const share = h("input", { type: "number", min: 0, max: 100, step: "any" });
  share.onchange = () => {
    if (!share.value) return;
    study.choose(study.cheapestServing(share.valueAsNumber / 100));
  };
  const tools = h("div.toolbar", picks, h("label.inline", "Serve at least", share, "%"));

  function update() {
    const { front, chosen, place, outcome } = study;
    const id = h("code", { title: "The plan's id in the workbook and the API" }, chosen.id);
    fill(position, id, chosen.title || `${count(place + 1)} of ${count(front.length)}`);
    const pick = ([label, planId]) =>
      button(label, () => study.choose(study.withId(planId)), {
        id: `pick-${label}`,
        ariaPressed: planId === chosen.id,
      });
    fill(picks, outcome.choice.shortcuts.map(pick));
    const least = study.cheapestServing(share.valueAsNumber / 100);
    if (least !== chosen && document.activeElement !== share) share.value = "";
    chart.show(outcome.choice, chosen, place);
  }

  return { element: card("Choose a plan", stepper, chart.element, tools), update };
}
