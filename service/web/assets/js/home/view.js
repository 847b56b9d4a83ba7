// The first view: start a job, or open an earlier one.

import { h } from "../ui/dom.js";
import { jobList } from "./jobs.js";
import { uploadCard } from "./upload.js";

export const homeView = (signal) =>
  h(
    "div.home.stack",
    h(
      "header.welcome",
      h("h1", "Which depots should open?"),
      h(
        "p.muted",
        "Give your depots, customers, fleet and demand. See the cheapest plan found for each " +
          "level of service, with its routes, and what it saves against today.",
      ),
    ),
    uploadCard(signal),
    jobList(signal),
  );
