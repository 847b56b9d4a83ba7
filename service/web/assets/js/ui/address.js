// The part of the address after "#", which says what is shown and so can be shared.

/** With its "?", and without the choices that are empty. */
export const query = (choices) =>
  `?${new URLSearchParams(Object.entries(choices).filter(([, value]) => value))}`.replace(
    /\?$/,
    "",
  );

export const jobAddress = (id, choices = {}) => `#/jobs/${encodeURIComponent(id)}${query(choices)}`;

export function currentAddress() {
  const [, jobId, search] = location.hash.match(/^#\/jobs\/([\w-]+)(?:\?(.*))?$/) ?? [];
  return { jobId, choices: Object.fromEntries(new URLSearchParams(search)) };
}
