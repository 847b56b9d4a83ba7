// Shows the view that the address names.

import { homeView } from "./home/view.js";
import { jobView } from "./job/view.js";
import { currentAddress } from "./ui/address.js";

const main = document.querySelector("main");
let visit;

function show() {
  visit?.abort();
  visit = new AbortController();
  document.title = "depotplan";
  const { jobId, choices } = currentAddress();
  main.replaceChildren(jobId ? jobView(jobId, choices, visit.signal) : homeView(visit.signal));
}

addEventListener("hashchange", () => {
  show();
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
show();
