// What the scenarios with two callers share.

import { get } from "node:http";
import { tenThousandRecords } from "../stand-in/catalog.js";

export const LATENCY_MS = 20;
const KEYS = { greedy: "greedy-0123456789abcdef", modest: "modest-0123456789abcdef" };
export const KEY_SETTINGS = {
  GATEWAY_API_KEYS: Object.values(KEYS)
    .map((key) => `${key}:read+write`)
    .join(),
};

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Fetches a URL to its end, and gives its size. */
export async function fetchWhole(url, options) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(`${new URL(url).pathname} got ${response.status}: ${await response.text()}`);
  return (await response.arrayBuffer()).byteLength;
}

/** Opens each URL on a socket of its own, and reads no body. A status is 0 if no answer came. */
export function openAll(urls) {
  const requests = urls.map((url) => get(url, { agent: false }));
  const statusOf = (request) =>
    new Promise((resolve) =>
      request.on("response", ({ statusCode }) => resolve(statusCode)).on("error", () => resolve(0)),
    );
  return {
    statuses: Promise.all(requests.map(statusOf)),
    leave: () => requests.forEach((request) => request.destroy()),
  };
}

export function callerOf({ url }, name) {
  const authorization = `Bearer ${KEYS[name]}`;

  async function query(operation) {
    const headers = { authorization, "content-type": "application/json" };
    const response = await fetch(`${url}/graphql`, { method: "POST", headers, body: JSON.stringify(operation) });
    const { data, errors } = await response.json();
    if (errors) throw new Error(`The ${name} caller got: ${errors[0].message}`);
    return data;
  }

  return {
    query,

    async previewUrls(count, template = "letter", set = tenThousandRecords) {
      const { dataSet } = await query({
        query: `{ dataSet(id: ${set.id}) { records(first: ${count}) { nodes { previewUrl(template: "${template}") } } } }`,
      });
      return dataSet.records.nodes.map(({ previewUrl }) => previewUrl);
    },

    async upload(body, signal) {
      const options = { method: "POST", headers: { authorization }, body, signal };
      const response = await fetch(`${url}/files?kind=DATA_FILE`, options);
      if (!response.ok) throw new Error(`An upload got ${response.status}: ${await response.text()}`);
      return (await response.json()).url;
    },
  };
}

export const renderingsAt = async (standIn) => (await fetch(`${standIn.url}/control/renderings`)).json();
