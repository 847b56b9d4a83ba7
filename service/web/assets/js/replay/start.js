// The buttons that test the chosen plan in a replay, which is a new job.

import { planPath, post } from "../api/calls.js";
import { jobAddress } from "../ui/address.js";
import { button, fill, h } from "../ui/dom.js";
import { problemNotice } from "../ui/faults.js";
import { jobName } from "../ui/status.js";

const MORE_PERCENT = 20;
const MORE = `with ${MORE_PERCENT}% more demand`;

export function replayButtons(study) {
  const { cycle, demand_scale } = study.network;
  const problem = h("div");

  async function start({ target }, changes = {}) {
    const { jobId, chosen } = study;
    target.disabled = true;
    try {
      const job = await post(planPath(jobId, chosen.id, "/replay"), JSON.stringify(changes));
      location.hash = jobAddress(job.id);
    } catch (error) {
      fill(problem, problemNotice(error));
      target.disabled = false;
    }
  }

  function startWithMore(event) {
    const replay = study.replay ? "" : `, replay of plan ${study.chosen.id}`;
    start(event, {
      name: `${jobName(study.job)}${replay}, ${MORE}`,
      demand_scale: (demand_scale * (100 + MORE_PERCENT)) / 100,
    });
  }

  const buttons = [
    !study.replay && button(`Test this plan ${cycle.on} every ${cycle.noun}`, start),
    button(`Test ${MORE}`, startWithMore),
  ];
  return { element: h("div.actions", buttons), problem };
}
