// The choice of the scenario whose routes are shown. A replay has hundreds.

import { button, fill, h, isolated } from "../ui/dom.js";

const MOST_WITHOUT_STEPS = 5;

const option = ([value, label, remark]) =>
  h("option", { value }, remark ? `${isolated(label)} (${remark})` : isolated(label));

function group([label, choices]) {
  return label ? h("optgroup", { label }, choices.map(option)) : choices.map(option);
}

export function scenarioPicker(study) {
  const { noun } = study.network.cycle;
  const select = h("select", { onchange: () => study.set({ scenario: select.value }) });
  const step = (sign, word, steps) => {
    const label = `${word} ${noun}`;
    const move = () => {
      const next = select.options[select.selectedIndex + steps];
      if (next) study.set({ scenario: (select.value = next.value) });
    };
    return button(sign, move, { ariaLabel: label, title: label });
  };
  const steps = [step("‹", "Previous", -1), step("›", "Next", 1)];
  const title = noun[0].toUpperCase() + noun.slice(1);
  const element = h("div.stepper", h("label.inline", title, select), steps);
  let offered;

  function update() {
    const groups = study.plan.scenario_groups;
    // New options would close the list.
    if (offered !== JSON.stringify(groups)) fill(select, groups.map(group));
    offered = JSON.stringify(groups);
    if (select.value !== study.scenario) select.value = study.scenario;
    element.hidden = select.length < 2;
    for (const each of steps) each.hidden = select.length <= MOST_WITHOUT_STEPS;
  }

  return { element, update };
}
