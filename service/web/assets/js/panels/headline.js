// The chosen plan in one sentence and four figures, and the choice of what to compare it with.

import { button, fill, h, offer } from "../ui/dom.js";
import { shown } from "../ui/text.js";

const tile = ({ title, value, comparison }) =>
  h("div", h("dt", title), h("dd.figure", value), h("dd.muted", shown(comparison)));

export function headlinePanel(study) {
  const [verdict, figures] = [h("p.verdict"), h("dl.figures")];
  const against = h("select", { onchange: () => study.set({ against: against.value }) });
  const pin = button("Pin this plan", () => study.pin());
  pin.title = "Then choose another plan to compare the two";
  const element = h(
    "section.card",
    { ariaLabel: "Chosen plan" },
    h("header", verdict, h("div.actions", h("label.inline", "Compare with", against), pin)),
    figures,
  );

  function update() {
    const choices = study.references.map(({ key, title }) => [key, title]);
    offer(against, [...choices, ["none", "Nothing"]], study.against ?? "none");
    against.parentElement.hidden = !choices.length;
    fill(verdict, shown(study.plan.verdict));
    fill(figures, study.plan.figures.map(tile));
  }

  return { element, update };
}
