// The switches in the table of depots, and the bar that offers to run what has been changed.

import { busyWith, button, fill, h, isolated } from "../ui/dom.js";
import { problemNotice } from "../ui/faults.js";
import { counted } from "../ui/format.js";
import { draftOf } from "../what-if/draft.js";
import { openForm } from "../what-if/form.js";

const VERBS = { candidate: "may open or close", open: "is open", closed: "is closed" };
const MOST_NAMED = 3;

/** Calls `redraw` when switches have moved that were not pressed. */
export function whatIf(study, redraw) {
  const draft = draftOf(study);
  const [question, problem] = [h("span", { role: "status" }), h("div")];
  const start = () => draft.run().catch((error) => fill(problem, problemNotice(error)));
  const again = button("Run again", () => busyWith(again, start), { className: "primary" });
  const undo = button("Undo all", () => {
    element.parentElement.querySelector(".scroll").focus({ preventScroll: true });
    draft.clear();
    redraw();
  });
  const more = button("Change more…", () => openForm(study));
  const offer = h("div.notice.what-if", question, h("div.actions", undo, more, again));
  const element = h("div.what-if-bar.stack", problem);

  draft.addEventListener("change", ({ target: { changes } }) => {
    question.textContent = `What if ${describe(draft)}?`;
    if (!changes.length) offer.remove();
    else if (!offer.isConnected) element.prepend(offer);
    fill(problem);
  });
  draft.addEventListener("edited", redraw);

  const switchFor = (site) => draft.switchFor(study.network.sites[site], `what-if-${site}`, redraw);
  return { element, switchFor };
}

function describe(draft) {
  const forced = draft.depots.filter((depot) => draft.statusOf(depot) !== depot.status);
  const clause = (depot) => `${isolated(depot.label)} ${VERBS[draft.statusOf(depot)]}`;
  const named = forced.length > MOST_NAMED ? [] : forced.map(clause);
  const rest = draft.changes.length - named.length;
  const things = counted(rest, named.length ? "other thing" : "thing");
  return [...named, ...(rest ? [`${things} ${rest > 1 ? "change" : "changes"}`] : [])].join(
    " and ",
  );
}
