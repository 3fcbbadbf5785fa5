import { request } from "node:http";
import { expect, onTestFinished } from "vitest";
import { LETTER } from "../../graph/graph.js";
import { clientFor } from "../../support/client.js";
import { startConnect, startGateway } from "../../support/harness.js";
import { serve } from "../support.js";

/** Passes calls on, but keeps those that match `gate.pattern` until the test lets each go. */
async function startGate(connectUrl) {
  const gate = {
    pattern: undefined,
    held: [],
    holds: (count) => expect.poll(() => gate.held.length).toBe(count),
    passOne: () => gate.held.shift().pass(),
    open() {
      gate.pattern = undefined;
      for (const { pass } of gate.held.splice(0)) pass();
    },
    url: await serve((incoming, response) => {
      const { url, method, headers } = incoming;
      const answer = (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers));
      const pass = () =>
        incoming.pipe(request(connectUrl + url, { method, headers }, answer).on("error", () => response.destroy()));
      if (gate.pattern?.test(url)) gate.held.push({ url, pass });
      else pass();
    }),
  };
  return gate;
}

/** A gateway with the callers Ann and Bob, and a gate between it and the sandbox. */
export async function setUpCallers({ sandbox = {}, ...settings } = {}) {
  const connect = await startConnect(sandbox);
  const gate = await startGate(connect.sandbox.url);
  const { url } = await startGateway(gate.url, { apiKeys: "ann:read+write,bob:read+write", ...settings });
  const [ann, bob] = ["ann", "bob"].map((key) => clientFor(url, { key }));
  const [dataSet] = (await ann.data("{ dataSets { nodes { id records { nodes { id } } } } }")).dataSets.nodes;
  const recordIds = dataSet.records.nodes.map(({ id }) => id);

  async function metric(name, queue) {
    const text = await (await fetch(`${url}/metrics`)).text();
    return Number(new RegExp(`^connect_gateway_${name}{queue="${queue}"} (.+)`, "m").exec(text)[1]);
  }

  /** Signed URLs of PDFs that differ only in the note that each shows. */
  async function previews(caller, notes, more = "") {
    const fields = notes.map(
      (note, n) => `p${n}: previewUrl(template: "${LETTER}", parameters: { Note: "${note}" } ${more})`,
    );
    return Object.values((await caller.data(`{ dataRecord(id: ${recordIds[0]}) { ${fields.join(" ")} } }`)).dataRecord);
  }

  const waiting = (queue, count) => expect.poll(() => metric("queue_depth", queue)).toBe(count);
  return { url, connect, gate, ann, bob, dataSetId: dataSet.id, recordIds, metric, previews, waiting };
}

/** Begins a GET whose body nobody reads. */
export function begin(url, headers = {}) {
  const sent = request(url, { headers, agent: false }).end();
  const leave = () => void sent.destroy();
  onTestFinished(leave);
  const response = new Promise((resolve) => sent.on("response", resolve).on("error", () => resolve({})));
  return { response, status: response.then(({ statusCode }) => statusCode), leave };
}

export const statusesOf = (requests) => Promise.all(requests.map(({ status }) => status));
