import { expect, it, onTestFinished } from "vitest";
import { parseConfig } from "../../src/config.js";
import { runTrial } from "../../src/connect/doctor/trial.js";
import { connectFor } from "../../src/server/setup.js";
import { startConnect, temporaryDirectory } from "../support/harness.js";

const INPUTS = {
  dataFile: "invoices.csv",
  config: "invoices.OL-datamapper",
  template: "invoice.OL-template",
  preset: "pdf.OL-outputpreset",
};

async function outcomesWith(fault) {
  const server = await startConnect();
  server.fault = fault;
  const connect = connectFor(parseConfig({}), server.sandbox.url, await temporaryDirectory());
  onTestFinished(() => connect.close());
  const outcomes = {};
  const options = { inputs: INPUTS, timeoutMs: 20_000, signal: new AbortController().signal };
  await runTrial(connect, options, ({ check, outcome }) => (outcomes[check] = outcome));
  return [outcomes["New content set"], outcomes["Items of a job"], outcomes["Clean-up"]];
}

it("observes what print batches assume of a server", async () => {
  expect(await outcomesWith(undefined)).toEqual(["ok", "ok", "ok"]);
  const answers = {
    "GET /entity/contentsets/{id}/properties": [{ name: "engine", value: "1" }],
    "GET /entity/jobs/{id}/contents": { identifiers: [{ item: 1, record: 1 }] },
  };
  const otherwise = ({ route }) => answers[route] && { status: 200, body: answers[route] };
  expect(await outcomesWith(otherwise)).toEqual(["warn", "fail", "ok"]);
});
