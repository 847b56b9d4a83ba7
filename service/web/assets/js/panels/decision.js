// The case for the chosen plan: what it is worth, and why its depots are the ones.

import { button, card, fill, h } from "../ui/dom.js";
import { growingTable, table, viewed } from "../ui/table.js";
import { items, shown } from "../ui/text.js";
import { stillChart } from "./chart.js";
import { tile } from "./headline.js";

const paragraphs = (selector, texts) => texts.map((text) => h(selector, shown(text)));

/** A table that stays folded until it is asked for, and is hidden where there is none. */
function foldedTable(label) {
  const list = growingTable(label);
  const element = h("details.folded-table", h("summary", label), list.element);

  function show(view) {
    element.hidden = !view;
    if (view) list.show(viewed(view), view.rows);
  }

  return { element, show };
}

export function businessCasePanel(study) {
  const [hint, figures, notes] = [h("span.muted"), h("dl.figures"), h("div.remarks")];
  const oneOffs = foldedTable("One-off costs by depot");

  function update() {
    const view = study.plan.business_case;
    fill(hint, view.hint);
    fill(figures, view.figures.map(tile));
    fill(notes, paragraphs("p.worse", view.cautions), paragraphs("p", view.notes));
    oneOffs.show(view.one_offs);
  }

  const element = card(study.plan.business_case.title, hint, figures, notes, oneOffs.element);
  element.classList.add("business-case");
  return { element, update };
}

export function whyPanel(study) {
  const [summary, networks] = [h("div.reasons"), h("div.scroll.stacked.rivals")];
  const differences = foldedTable("Depots on which they differ");

  function chooser(id, title) {
    const label = id === study.plan.id ? "Shown" : "Show";
    return button(label, () => study.choose(study.withId(id)), {
      id: `show-${id}`,
      ariaLabel: `${label}: ${title}`,
      className: id === study.plan.id ? "primary" : "",
    });
  }

  function update() {
    const { why } = study.plan;
    const words = h(
      "div",
      h(why.networks ? "p.finding" : "p.muted", shown(why.verdict)),
      why.networks && h("ul", items(why.findings)),
      h("div.remarks", paragraphs("p", why.notes)),
    );
    fill(summary, words, why.chart && stillChart(why.chart));
    const choosers = { title: "Plan", cell: (_, at) => h("div.picks", chooser(...why.plans[at])) };
    fill(
      networks,
      why.networks &&
        table(why.networks.title, [...viewed(why.networks), choosers], why.networks.rows),
    );
    differences.show(why.depots);
  }

  return {
    element: card(study.plan.why.title, null, summary, networks, differences.element),
    update,
  };
}
