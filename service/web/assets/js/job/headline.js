// The chosen plan in one sentence and four figures, and the choice of what to compare it with.

import { button, fill, h, offer } from "../dom.js";
import { amount, count, counted, difference, percent, signed } from "../format.js";

const points = (share) => `${percent(share).replace("%", "")} points`;

const FIGURES = [
  { title: "Cost per cycle", of: (plan) => plan.cost, format: amount, better: -1 },
  {
    title: "Demand served",
    of: (plan) => plan.served_share,
    format: percent,
    step: points,
    better: 1,
  },
  { title: "Cost per unit", of: (plan) => plan.cost_per_unit, format: amount, better: -1 },
  { title: "Open depots", of: (plan) => plan.open_depots.length, format: count, better: 0 },
];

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
    const { chosen, reference } = study;
    const choices = [...study.references.values()].map(({ key, title }) => [key, title]);
    offer(against, [...choices, ["none", "Nothing"]], reference?.key ?? "none");
    against.parentElement.hidden = !choices.length;
    fill(verdict, sentence(chosen, reference));
    fill(
      figures,
      FIGURES.map((figure) => tile(figure, chosen, reference)),
    );
  }

  return { element, update };
}

function sentence(plan, reference) {
  if (reference?.key === "pinned" && reference.plan.id === plan.id) {
    return "This plan is pinned. Choose another one to compare the two.";
  }
  if (!reference) {
    const depots = counted(plan.open_depots.length, "depot");
    const served = h("strong", `${percent(plan.served_share)} of demand`);
    return [
      "Serves ",
      served,
      ` from ${depots}, at a cost of `,
      h("strong", amount(plan.cost)),
      ".",
    ];
  }
  const { plan: other, phrase } = reference;
  const extra = difference(plan.cost, other.cost);
  const gain = difference(plan.served_demand, other.served_demand);
  const share = other.cost ? ` (${percent(Math.abs(extra) / other.cost)})` : "";
  const size = h("strong", `${amount(Math.abs(extra))}${share}`);
  let cost = [`Costs the same as ${phrase}`];
  if (extra < 0) cost = ["Saves ", size, ` against ${phrase}`];
  if (extra > 0) cost = ["Costs ", size, ` more than ${phrase}`];
  if (!gain) return [cost, ", and serves as much."];
  const units = h("strong", `${amount(Math.abs(gain))} ${gain > 0 ? "more" : "fewer"} units`);
  return [cost, extra * gain > 0 && gain < 0 ? ", but serves " : ", and serves ", units, "."];
}

function tile({ title, of, format, step = format, better }, plan, reference) {
  const [value, other] = [of(plan), reference && of(reference.plan)];
  const change = value != null && other != null ? difference(value, other) : null;
  const tone = ["worse", "", "better"][Math.sign(change * better) + 1];
  const comparison = change !== null && [
    h(`span.change.${tone}`, signed(change, step)),
    ` ${reference.title}: ${format(other)}`,
  ];
  return h("div", h("dt", title), h("dd.figure", format(value)), h("dd.muted", comparison));
}
