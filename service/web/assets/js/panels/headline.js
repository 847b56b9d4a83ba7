// The chosen plan in one sentence and a few figures, what to compare it with, and how to test it.

import { replayButtons } from "../replay/start.js";
import { button, fill, h, offer } from "../ui/dom.js";
import { shown } from "../ui/text.js";

export const tile = ({ title, value, comparison }) =>
  h("div", h("dt", title), h("dd.figure", value), h("dd.muted", shown(comparison)));

export function headlinePanel(study) {
  const [verdict, figures, notes] = [h("p.verdict"), h("dl.figures"), h("div.notes")];
  const otherVerdicts = h("div");
  const against = h("select", { onchange: () => study.set({ against: against.value }) });
  const pin = button("Pin this plan", () => study.pin());
  pin.title = "Then choose another plan to compare the two";
  const tests = replayButtons(study);
  const element = h(
    "section.card",
    { ariaLabel: study.replay ? "Replay" : "Chosen plan" },
    h(
      "header",
      verdict,
      !study.replay && h("div.actions", h("label.inline", "Compare with", against), pin),
    ),
    otherVerdicts,
    figures,
    h("footer.caveats", notes, tests.element),
    tests.problem,
  );

  function update() {
    const view = study.replay ?? study.plan;
    const choices = study.references.map(({ key, title }) => [key, title]);
    offer(against, [...choices, ["none", "Nothing"]], study.against ?? "none");
    if (against.parentElement) against.parentElement.hidden = !choices.length;
    const title = study.withId(view.id)?.title;
    fill(verdict, title && [h("span.tag.opens", title), " "], shown(view.verdict));
    fill(
      otherVerdicts,
      view.other_verdicts?.map((text) => h("p.other-verdict", shown(text))),
    );
    fill(figures, view.figures.map(tile));
    fill(
      notes,
      study.outcome.cautions.map((caution) => h("p.worse", caution)),
      view.notes.map((note) => h("p", note)),
    );
  }

  return { element, update };
}
