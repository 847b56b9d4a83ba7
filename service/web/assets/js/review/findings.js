// Whether the upload can run: what it holds or what is wrong with it, and the warnings.

import { button, fill, h, joined, named } from "../ui/dom.js";
import { faultList, problemNotice, warningNotice } from "../ui/faults.js";
import { count, counted } from "../ui/format.js";

const LOUD_CODES = new Set(["unused_column", "unused_table", "unused_setting"]);
const ORIGINS = {
  memory: "The mapping that you last used for these headings is applied.",
  file: "The mapping from your file is applied.",
};

const MOST_NAMED = 6;

const nameOf = (part) => ["“", named(part.heading ?? part.name), "”"];

const isLoud = ({ code }) => LOUD_CODES.has(code);

/** The sheets, files and columns that are unused, though they look as if they mattered. */
function overlooked(tables) {
  const { sources = [], columns = [] } = tables ?? {};
  return [...sources, ...columns.filter(({ table }) => table)].filter(({ doubtful }) => doubtful);
}

export function findingsPanel(intake, revealPart) {
  const [verdict, rest] = [h("div", { role: "status" }), h("div.stack")];
  const element = h("div.stack", { tabIndex: -1 }, verdict, rest);

  function update() {
    const { review, failure, text, origin } = intake;
    const { summary, tables } = review ?? {};
    // A message about tables names its own place, and the keys of a request mean nothing there.
    const placed = (found = []) => found.map((each) => (tables ? { ...each, path: "" } : each));
    const [faults, warnings] = [placed(review?.faults), placed(review?.warnings)];
    const loud = warnings.filter(isLoud);
    const others = warnings.filter((warning) => !isLoud(warning));
    fill(verdict, summary && summaryNotice(summary, loud.length > 0));
    fill(
      rest,
      tables && ORIGINS[origin] && h("p.notice", ORIGINS[origin]),
      !summary && problemNotice(failure ?? { errors: faults }, text),
      failure?.isPassing &&
        h(
          "p",
          button("Try again", () => intake.choose({})),
        ),
      loud.length > 0 && loudNotice(loud, overlooked(tables), revealPart),
      warningNotice(others, { text, open: Boolean(summary) }),
    );
  }

  function reveal() {
    element.focus({ preventScroll: true });
    element.scrollIntoView({ block: "start" });
  }

  return { element, update, reveal };
}

const summaryNotice = ({ contents, facts }, hasDoubts) =>
  h(
    `div.notice.${hasDoubts ? "" : "good"}`,
    h("p", h("strong", hasDoubts ? "Read in part. " : "Ready to run. "), contents),
    facts.map((fact) => h("p", fact)),
  );

function loudNotice(warnings, parts, revealPart) {
  const finder = (part) => button(["Map ", nameOf(part)], () => revealPart(part));
  return h(
    "div.notice.loud",
    h("strong", { role: "alert" }, "Some of your data is not used, and it looks as if it matters"),
    faultList(warnings),
    h("div.actions", parts.slice(0, MOST_NAMED).map(finder)),
  );
}

/** Beside the button that starts the job, as the findings may be a long way up by then. */
export function reminderPanel(intake, revealFindings) {
  const element = h("div");

  function update() {
    const { faults = [], tables } = intake.review ?? {};
    const names = overlooked(tables).map(nameOf);
    const rest = names.splice(MOST_NAMED).length;
    const words = faults.length
      ? `${counted(faults.length, "fault")} to fix before this can run. `
      : names.length > 0 && [
          "Plans will ignore ",
          joined(names),
          rest ? ` and ${count(rest)} more. ` : ". ",
        ];
    const back = button("See above", revealFindings, { className: "link", id: "see-findings" });
    fill(
      element,
      tables && words && h(`p.notice.${faults.length ? "error" : "loud"}`, words, back),
    );
  }

  return { element, update };
}
