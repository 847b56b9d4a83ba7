// Shows the view that the address names.

import { comparedIds, comparisonView } from "./home/comparison.js";
import { homeView } from "./home/view.js";
import { jobView } from "./job/view.js";
import { currentAddress } from "./ui/address.js";

const main = document.querySelector("main");
let visit;

function show() {
  visit?.abort();
  visit = new AbortController();
  document.title = "depotplan";
  main.replaceChildren(view(visit.signal));
}

function view(signal) {
  const [{ jobId, choices }, compared] = [currentAddress(), comparedIds()];
  if (jobId) return jobView(jobId, choices, signal);
  return compared ? comparisonView(compared, signal) : homeView(signal);
}

addEventListener("hashchange", () => {
  show();
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
show();
