// Has an upload reviewed, and starts its job. The network stays bytes from one to the other:
// parsing a million order lines would freeze the page.

import { query } from "../ui/address.js";
import { call, post, unreachable } from "./calls.js";
import { parseForPosting } from "./documents.js";

const TABLE_WARNINGS = "Import-Warnings";

/** The bytes go as they are: parsing them first would hide a repeated key. */
export function reviewJson(file, { charset, ...choices }) {
  const type = `application/json${charset ? `; charset=${charset}` : ""}`;
  return review(choices, { body: file, headers: { "Content-Type": type } });
}

export function reviewTables(files, mapping, choices) {
  const body = new FormData();
  for (const file of files) body.append("files", file);
  body.append("mapping", JSON.stringify(mapping));
  return review(choices, { body });
}

async function review(choices, options) {
  const response = await call(`v1/views/request${query(choices)}`, { method: "POST", ...options });
  const answer = await response.blob().catch(unreachable);
  // The network is the last value of the answer, before its closing brace.
  const start = -Number(response.headers.get("Network-Bytes")) - 1;
  const { request, ...found } = JSON.parse(`${await answer.slice(0, start).text()}null}`);
  const [network, carried] = [answer.slice(start, -1), response.headers.get(TABLE_WARNINGS)];
  return { ...found, request: parseForPosting(request), network, carried };
}

/** `request` has every key but the network. The job repeats the warnings about the tables. */
export function startJob(request, { network, carried }) {
  const opening = JSON.stringify({ ...request, network: null }).slice(0, -"null}".length);
  return post(
    "v1/jobs",
    new Blob([opening, network, "}"]),
    carried && { [TABLE_WARNINGS]: carried },
  );
}
