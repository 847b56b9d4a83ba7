// The front, and the ways of choosing a plan from it.

import { button, card, fill, h } from "../dom.js";
import { count } from "../format.js";
import { frontChart } from "./front-chart.js";
import { cheapestServing, landmarks } from "./landmarks.js";

export function frontPanel(study) {
  const chart = frontChart((plan) => study.choose(plan));
  const [position, picks] = [h("span.muted"), h("div.picks")];
  const move = (steps) => study.choose(study.front[study.front.indexOf(study.chosen) + steps]);
  const stepper = h(
    "div.stepper",
    position,
    button("‹", () => move(-1), { ariaLabel: "Cheaper plan", title: "Cheaper plan" }),
    button("›", () => move(1), { ariaLabel: "Fuller plan", title: "Fuller plan" }),
  );
  const share = h("input", { type: "number", min: 0, max: 100, step: "any" });
  share.onchange = () => {
    if (!share.value) return;
    study.choose(cheapestServing(study.front, share.valueAsNumber / 100) ?? study.front.at(-1));
  };
  const tools = h("div.toolbar", picks, h("label.inline", "Serve at least", share, "%"));

  function update() {
    const { front, chosen, yardstick } = study;
    const id = h("code", { title: "The plan's id in the workbook and the API" }, chosen.id);
    fill(position, id, `${count(front.indexOf(chosen) + 1)} of ${count(front.length)}`);
    const pick = ([label, plan]) =>
      button(label, () => study.choose(plan), {
        id: `pick-${label}`,
        ariaPressed: plan === chosen,
      });
    fill(picks, landmarks(front, yardstick).map(pick));
    const least = cheapestServing(front, share.valueAsNumber / 100);
    if (least !== chosen && document.activeElement !== share) share.value = "";
    chart.show(front, chosen, [...study.references.values()]);
  }

  return { element: card("Choose a plan", stepper, chart.element, tools), update };
}
