// A mapping as a file, and the buttons that save, load and clear it.

import { save } from "../api/calls.js";
import { decoded } from "../api/documents.js";
import { button, filePicker, fill, h, named } from "../ui/dom.js";

const PARTS = new Set(["tables", "columns", "settings"]);
const MOST_BYTES = 1 << 20;

/** Null if the file holds anything else. The service checks what the mapping says. */
export async function mappingIn(file) {
  if (file.size > MOST_BYTES) return null;
  try {
    const found = JSON.parse(await decoded(file));
    const parts = Object.keys(found);
    return parts.length && parts.every((part) => PARTS.has(part)) ? found : null;
  } catch {
    return null;
  }
}

export function mappingTools(intake) {
  const problem = h("div");

  function saveFile() {
    save(new Blob([JSON.stringify(intake.mapping, null, 2), "\n"]), "mapping.json");
  }

  async function load([file]) {
    const mapping = await mappingIn(file);
    if (mapping) return intake.useMapping(mapping, "file");
    const words = ' is not a mapping, which is JSON with "tables", "columns" or "settings".';
    fill(problem, h("p.notice.error", { role: "alert" }, named(file.name), words));
  }

  const picker = filePicker({ accept: ".json" }, load);
  const loader = button("Load a mapping", () => picker.click());
  const whenMapped = [
    button("Save the mapping", saveFile),
    button("Clear the mapping", () => {
      loader.focus(); // this button is about to go
      intake.clearMapping();
    }),
  ];

  function update() {
    for (const each of whenMapped) each.hidden = !intake.origin;
    fill(problem);
  }

  const actions = h("div.actions", whenMapped[0], loader, whenMapped[1], picker);
  return { element: h("div.stack", actions, problem), update };
}
