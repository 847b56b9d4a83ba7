// From the files that a planner chose to a checked request.

import { call, post } from "../api/calls.js";
import { decoded, parseForPosting, unzipped } from "../api/documents.js";

/** Resolves to { request, review, text }. An error about a JSON file carries its `text` too. */
export async function takeIn(files, charset) {
  const file = files.length === 1 && (await unzipped(files[0]));
  return file && (await isJson(file, files[0].name))
    ? fromJson(file, charset)
    : fromTables(files, charset);
}

async function isJson(file, name) {
  if (/\.json(\.gz)?$/i.test(name)) return true;
  return /^\s*\{/.test(await decoded(file.slice(0, 256)));
}

async function fromJson(file, charset) {
  const text = await decoded(file, charset);
  // The bytes go as they are: parsing them first would hide a repeated key.
  const type = `application/json${charset ? `; charset=${charset}` : ""}`;
  const review = await post("v1/views/request", file, type).catch((error) => {
    throw Object.assign(error, { text });
  });
  try {
    return { request: parseForPosting(text), review, text };
  } catch {
    throw new Error("The browser cannot read this file. Save it as plain JSON in UTF-8.");
  }
}

async function fromTables(files, charset) {
  const body = new FormData();
  for (const file of files) body.append("files", file);
  const path = `v1/imports${charset ? `?charset=${charset}` : ""}`;
  const imported = await (await call(path, { method: "POST", body })).text();
  const review = await post("v1/views/request", imported);
  return { request: parseForPosting(imported), review };
}
