// A job's name and status, as the list and the job's own view show them.

import { h } from "./dom.js";
import { statuses } from "./setup.js";

export const hasEnded = (job) => job.status !== "queued" && job.status !== "running";

export const jobName = (job) => job.name || `Job ${job.id.slice(0, 8)}`;

export const statusTag = (job) =>
  h(`span.tag.${job.status}`, statuses.get(job.status) ?? job.status);
