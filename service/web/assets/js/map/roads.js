// Fetches the paths that a scene's routes take along the roads. Until then they are straight.

import { jobPath, post } from "../api/calls.js";
import { h } from "../ui/dom.js";

const ROUTES_PER_CALL = 20;
const MOST_KEPT = 2000;

/** `follow(routes)` gives each route a `path`, and `element` says why one has none. */
export function roadFollower(jobId, redraw) {
  const element = h("p.muted", { role: "status" });
  const kept = new Map(); // neighbouring plans share most of their routes
  let shown;

  const lacking = (routes) =>
    routes.filter((route) => !(route.path ??= kept.get(`${route.sites}`)));

  async function fetchPaths(routes) {
    const body = JSON.stringify(routes.map(({ sites }) => sites));
    const { paths, notes } = await post(jobPath(jobId, "/views/roads"), body);
    if (kept.size > MOST_KEPT) kept.clear();
    for (const [place, route] of routes.entries()) kept.set(`${route.sites}`, paths[place]);
    return notes;
  }

  async function follow(routes) {
    if (routes === shown) return;
    shown = routes;
    const waiting = lacking(routes);
    let note = "";
    while (waiting.length) {
      element.textContent = "Routes are drawn straight until their roads have been fetched…";
      const asked = waiting.splice(0, ROUTES_PER_CALL);
      const notes = await fetchPaths(asked).catch(({ message }) => [
        `Some routes are drawn as straight lines. ${message}`,
      ]);
      if (routes !== shown) return;
      note = notes[0] ?? note;
      if (lacking(asked).length === asked.length) break; // the rest would fare no better
      redraw();
    }
    element.textContent = note;
  }

  return { element, follow };
}
