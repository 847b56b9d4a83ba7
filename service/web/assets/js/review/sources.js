// What each sheet, file and column was read as, with a drop-down to say otherwise.

import { fill, h, isolated, joined, named, offer } from "../ui/dom.js";
import { count, counted } from "../ui/format.js";
import { table } from "../ui/table.js";
import { mappingTools } from "./mapping.js";

const UNUSED = ["", "Not used"];
const UNDECIDED = ["?", "Choose…"];
const MOST_READINGS = 16; // a table may have a column per day

const columnId = ({ source, column }) => `column-${source}-${column}`;
const sourceId = ({ name }) => `source-${name}`;

export function sourcesPanel(intake) {
  const [list, tools] = [h("div.sources"), mappingTools(intake)];
  const unfolded = new Map(); // by name. Once it is open, only the planner closes a source
  const fillers = new Map(); // by name: draws the columns, which a folded source does not need

  function sourceView(source, columns, choices) {
    const body = h("div.stack");
    const view = h("details", summaryOf(source, columns), body);
    const fillOnce = () => body.firstChild || fill(body, editor(intake, source, columns, choices));
    const isWanting = source.doubtful || columns.some((each) => each.table && !each.read_as);
    const isSuspect = !source.table && intake.review.faults.length > 0;
    view.open = unfolded.get(source.name) ?? (isWanting || isSuspect);
    view.ontoggle = () => {
      unfolded.set(source.name, view.open);
      fillOnce();
    };
    if (view.open) fillOnce();
    fillers.set(source.name, () => {
      view.open = true;
      fillOnce();
    });
    return view;
  }

  function update() {
    tools.update();
    element.hidden = intake.isJson || !(intake.review?.tables || intake.origin);
    const { sources = [], columns = [], choices } = intake.review?.tables ?? {};
    const bySource = Map.groupBy(columns, ({ source }) => source);
    fill(
      list,
      sources.map((source) => sourceView(source, bySource.get(source.name) ?? [], choices)),
    );
  }

  /** Takes the planner to the drop-down of a column, or of a sheet or file. */
  function reveal(part) {
    fillers.get(part.source ?? part.name)();
    const select = document.getElementById(part.source ? columnId(part) : sourceId(part));
    select.focus({ preventScroll: true });
    select.scrollIntoView({ block: "center" });
  }

  const title = "What was read as what";
  const heading = h("header", h("h3", title), tools.element);
  const element = h("section.part", { ariaLabel: title }, heading, list);
  return { element, update, reveal };
}

function summaryOf({ name, table: readAs, doubtful, note }, columns) {
  const unused = columns.filter((column) => !column.read_as);
  const read = columns.length - unused.length;
  const readings = columns.filter(isInterpreted).map(reading);
  const isLoud = doubtful || (readAs && unused.some((column) => column.doubtful));
  const flag = readAs ? unused.length > 0 && `${count(unused.length)} not used` : UNUSED[1];
  return h(
    "summary",
    { id: `summary-${name}` },
    named(name),
    readAs && h("span.muted", `read as ${readAs}`, read > 0 && `, ${counted(read, "column")}`),
    flag && h(`span.tag.${isLoud ? "doubtful" : ""}`, flag),
    note && h("span.tag", note),
    h(
      "small.line.muted",
      joined(readings.slice(0, MOST_READINGS), " · "),
      readings[MOST_READINGS] && " …",
    ),
  );
}

/** Whether the service took a heading for more than its own word, and so may be wrong. */
const isInterpreted = ({ heading, read_as, note }) =>
  read_as && (note || heading.toLowerCase() !== read_as.toLowerCase());

const reading = ({ heading, read_as, note }) =>
  h("span.whole", named(heading), " → ", named(read_as), note && ` (${note})`);

/** A null choice is "Not used". A doubtful part starts at "Choose…", so that it can be said. */
function dropDown(properties, values, { chosen, doubtful }, onchoose) {
  const select = h(`select.${chosen ? "" : "unused"}`, properties);
  select.onchange = () => onchoose(values.includes(select.value) ? select.value : null);
  const entries = [UNDECIDED, UNUSED, ...values.map((value) => [value, isolated(value)])];
  return offer(
    select,
    entries.slice(doubtful ? 0 : 1),
    chosen ?? (doubtful ? UNDECIDED : UNUSED)[0],
  );
}

function editor(intake, source, columns, choices) {
  const select = dropDown(
    { id: sourceId(source), ariaLabel: `Read ${source.name} as` },
    Object.keys(choices),
    { chosen: source.table, doubtful: source.doubtful },
    (name) => intake.mapSource(source.name, name),
  );
  const layout = [
    { title: "Heading", cell: headingOf },
    {
      title: "Values",
      cell: ({ samples }) => h("span.samples", joined(samples.map(named), " · ")),
    },
    source.table && { title: "Read as", cell: (column) => meaning(intake, column, choices) },
  ];
  return [
    h("label.inline", "Read it as", select),
    columns.length > 0 && h("div.stacked", table(source.name, layout.filter(Boolean), columns)),
  ];
}

const headingOf = ({ column, heading, doubtful, looks_like }) => [
  h("span.letter", column),
  named(heading),
  doubtful && h("span.tag.doubtful", looks_like ? `Looks like a ${looks_like}` : "May matter"),
];

function meaning(intake, column, choices) {
  const offered = choices[column.table];
  const select = dropDown(
    {
      id: columnId(column),
      ariaLabel: `Read ${column.heading} of ${column.source} as`,
    },
    offered.map(({ value }) => value),
    { chosen: column.read_as, doubtful: column.doubtful },
    (value) => intake.mapColumn(column.table, column.heading, value),
  );
  const said = offered.find(({ value }) => value === column.read_as)?.meaning;
  return [
    select,
    column.note && h("small.line", h("strong", column.note)),
    isInterpreted(column) && said && h("small.line.muted", said),
  ];
}
