// Calls to the public API. Paths are relative to the page.

import { askForKey, currentKey } from "./key.js";

/** An error answer. The status is 0 when there was no answer at all. */
export class Problem extends Error {
  constructor(status, { detail, code, errors = [] }) {
    super(detail);
    Object.assign(this, { status, code, errors });
  }

  get isPassing() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

export const jobPath = (id, rest = "") => `v1/jobs/${encodeURIComponent(id)}${rest}`;

export const planPath = (jobId, planId, rest = "") =>
  jobPath(jobId, `/solutions/${encodeURIComponent(planId)}${rest}`);

export const unreachable = () => {
  throw new Problem(0, { detail: "The service cannot be reached." });
};

export async function call(path, options = {}) {
  const key = currentKey();
  const headers = { ...options.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(path, { ...options, headers }).catch(unreachable);
  if (response.ok) return response;
  if (response.status === 401) {
    if (key !== currentKey() || (await askForKey())) return call(path, options);
    throw new Problem(401, { detail: "This service needs an API key." });
  }
  // A proxy in front of the service answers in its own way.
  const detail = `The service answered ${response.status} ${response.statusText}.`;
  throw new Problem(response.status, { detail, ...(await response.json().catch(() => null)) });
}

export const read = async (path, options) => (await call(path, options)).json().catch(unreachable);

export const post = (path, body, headers) =>
  read(path, { method: "POST", body, headers: { "Content-Type": "application/json", ...headers } });

/** A plain link could not carry the key. */
export async function download(path, filename) {
  save(await (await call(path)).blob().catch(unreachable), filename);
}

export function save(content, filename) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
