// The choice of the scenario whose routes are shown.

import { h, isolated, offer } from "../ui/dom.js";

export function scenarioPicker(study) {
  const { scenarios } = study.network;
  const choices = scenarios.map(({ id, label, chance }) => [id, `${isolated(label)} (${chance})`]);
  const select = h("select", { onchange: () => study.set({ scenario: select.value }) });
  return {
    element: h("label.inline", { hidden: choices.length < 2 }, "Scenario", select),
    update: () => offer(select, choices, study.plan.scenario.id),
  };
}
