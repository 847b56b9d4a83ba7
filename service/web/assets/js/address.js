// The part of the address after "#", which says what is shown and so can be shared.

export function jobAddress(id, choices = {}) {
  const query = new URLSearchParams(Object.entries(choices).filter(([, value]) => value));
  return `#/jobs/${encodeURIComponent(id)}?${query}`.replace(/\?$/, "");
}

export function currentAddress() {
  const [, jobId, query] = location.hash.match(/^#\/jobs\/([\w-]+)(?:\?(.*))?$/) ?? [];
  return { jobId, choices: Object.fromEntries(new URLSearchParams(query)) };
}
