// What the files leave open: their code page, the order of their dates, and whether to use roads.

import { fill, h, offer } from "../ui/dom.js";

const CHARSETS = [
  ["", "Unicode"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic and Persian"],
  ["windows-1257", "Baltic"],
  ["gb18030", "Chinese, simplified"],
  ["big5", "Chinese, traditional"],
  ["ms932", "Japanese"],
  ["euc-kr", "Korean"],
];

export function questionsPanel(intake) {
  const element = h("div.questions.notice");

  function ask({ setting, question, choices }) {
    const answer = String(intake.mapping.settings?.[setting] ?? "");
    const entries = choices.map(({ value, meaning }) => [value, meaning ?? value]);
    // A mapping's file may give an answer that the service does not suggest.
    if (answer && !new Map(entries).has(answer)) entries.push([answer, answer]);
    const offered = [["", "Choose…"], ...entries];
    return field(setting, question, offered, answer, (value) => intake.answer(setting, value));
  }

  function update() {
    const { review, failure, charset } = intake;
    const isGarbled = (failure?.errors ?? review?.faults)?.some(
      ({ code }) => code === "invalid_encoding",
    );
    fill(
      element,
      (charset || isGarbled) &&
        field("charset", "Read the text as", CHARSETS, charset, (value) => {
          intake.choose({ charset: value });
        }),
      review?.questions.map(ask),
    );
  }

  return { element, update };
}

function field(key, label, choices, chosen, onchoose) {
  const select = h("select", { id: `answer-${key}`, onchange: () => onchoose(select.value) });
  return h("label.field", label, offer(select, choices, chosen));
}

export function roadsPanel(intake) {
  const wanted = h("input", { type: "checkbox", onchange: choose });
  const scale = h("input", { type: "number", min: 0.1, step: "any", value: 1, onchange: choose });
  const slower = h("label.inline", "Times are a car’s, multiplied by", scale);
  const element = h(
    "div.actions.roads",
    h("label", wanted, "Take distances and times from the roads"),
    slower,
  );

  function choose() {
    slower.hidden = !wanted.checked;
    intake.choose({ roads: wanted.checked ? scale.value || "1" : "" });
  }

  function update() {
    element.hidden = !(intake.roads || intake.review?.summary?.offers_roads);
    slower.hidden = !wanted.checked;
  }

  return { element, update };
}
