// What an ERP would do with the generated types. The test compiles it strictly, and runs it.

import createClient from "openapi-fetch";
import type { components, paths, webhooks } from "./schema.js";

type Schemas = components["schemas"];
type Callback = webhooks["jobEnded"]["post"]["requestBody"]["content"]["application/json"];

async function ok<T>(call: Promise<{ data?: T; error?: Schemas["Problem"] }>): Promise<T> {
  const { data, error } = await call;
  if (data === undefined) throw new Error(error?.detail);
  return data;
}

const start = async (file: Blob) => file.slice(0, 2).text();

export async function run(baseUrl: string, key: string) {
  const api = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${key}` } });

  const template = await ok(api.GET("/v1/imports/template", { parseAs: "blob" }));
  const form = new FormData();
  form.append("files", template, "network.xlsx");
  const imported = await ok(
    api.POST("/v1/imports", { body: { files: [] }, bodySerializer: () => form }),
  );
  if (!("network" in imported)) throw new Error("a request was expected");

  const body: Schemas["Request"] = { ...imported, solver: { max_generations: 1, threads: 1 } };
  let job: Callback = await ok(api.POST("/v1/jobs", { body }));
  const path = { job_id: job.id };
  while (job.finished_at === null) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    job = await ok(api.GET("/v1/jobs/{job_id}", { params: { path } }));
  }

  const query = { min_served_share: 0.5 };
  const plan = await ok(
    api.GET("/v1/jobs/{job_id}/solutions/selected", { params: { path, query } }),
  );
  const params = { path: { ...path, solution_id: plan.id } };
  const routes = "/v1/jobs/{job_id}/solutions/{solution_id}/routes";
  const map = await ok(api.GET(`${routes}.geojson`, { params }));
  const { routes: listed } = await ok(api.GET(`${routes}.json`, { params }));
  if (listed.length === 0) throw new Error("routes were expected");
  const csv = await ok(api.GET(`${routes}.csv`, { params, parseAs: "text" }));
  const workbook = await ok(
    api.GET("/v1/jobs/{job_id}/result.xlsx", { params: { path }, parseAs: "blob" }),
  );
  const report = await ok(
    api.GET("/v1/jobs/{job_id}/result.html", { params: { path }, parseAs: "text" }),
  );

  const depots = map.features.flatMap(({ properties }) =>
    properties.kind === "depot" && properties.open ? [properties.id] : [],
  );
  return {
    status: job.status,
    openDepots: [plan.open_depots, depots],
    starts: [await start(workbook), report.slice(0, 9).toLowerCase(), csv.slice(0, 8)],
  };
}

// @ts-expect-error: the types are strict enough to refuse a network that is not one
export const mistaken: Schemas["Request"] = { network: { depots: "west" } };
