import { pino } from "pino";
import { expect, onTestFinished } from "vitest";
import { Catalog } from "../../src/catalog/catalog.js";
import { openCatalogStorage } from "../../src/store/catalog-opener.js";
import { range } from "../graph/graph.js";
import { temporaryDirectory } from "../support/harness.js";
import { jobsOf, Plant, serve } from "./plant.js";

/** A catalog without a gateway around it, for this test alone. */
export async function catalogFor(connect, concurrency = 30, backend?) {
  backend ??= { type: "sqlite", directory: await temporaryDirectory() };
  const log = pino({ level: "silent" });
  const catalog = new Catalog({ connect, concurrency, openStorage: () => openCatalogStorage(backend), log });
  onTestFinished(() => catalog.close());
  return catalog;
}

export const progressOf = async ({ data }) =>
  (await data("{ server { catalog { ready setsKnown setsOnServer } } }")).server.catalog;
export const untilReady = (gateway) =>
  expect.poll(async () => (await progressOf(gateway)).ready, { interval: 10, timeout: 10_000 }).toBe(true);
export const recordCounts = async ({ data }) =>
  (await data("{ dataSets { nodes { recordCount } } }")).dataSets.nodes.map(({ recordCount }) => recordCount);

export async function plantOf(count, size = 2) {
  const plant = new Plant();
  const runs = range(count).map(() => plant.run(size));
  const { connect, start } = await serve(plant);
  const callsFor = async (work) => {
    connect.forgetCalls();
    await work();
    return connect.callsTo("/entity").length;
  };
  const trace = async (gateway, run) => expect(await jobsOf(gateway, run.records[0])).toEqual([run.job]);
  return { plant, runs, connect, start, callsFor, trace };
}
