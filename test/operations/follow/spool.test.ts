import { readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { setUp, startGateway } from "../../support/quick.js";
import { afterCalls, count, directoryOf, endOf, first, isProgress, isResult, print, read } from "../support.js";

const busy = vi.hoisted(() => ({ renames: 0 }));
vi.mock("node:fs/promises", async (original) => {
  const fs = await original();
  const refuse = () => Promise.reject(Object.assign(new Error("The file is busy."), { code: "EBUSY" }));
  return {
    ...fs,
    rename: (from, to) => (from.endsWith(".part") && busy.renames-- > 0 ? refuse() : fs.rename(from, to)),
  };
});
function refuseRenames(times) {
  busy.renames = times;
  onTestFinished(() => void (busy.renames = 0));
}

const OLD = { sandbox: { version: "2019.1" } };
const isUpload = ({ route }) => route === "POST /filestore/DataFile";
const spoolOf = ({ stateDir, sandbox }) => join(directoryOf(stateDir, sandbox), "spool");

async function expectWholePdf({ status, result }) {
  expect(status).toBe("SUCCEEDED");
  expect(result.files[0].name).toMatch(/\.pdf$/);
  expect(await (await fetch(result.files[0].url)).text()).toMatch(/^%PDF[^]*%%EOF\s*$/);
}

describe("output from Connect 2019.1", () => {
  it.each([{ status: 500 }, { reset: "before" }])("outlasts an upload that fails with %j", async (fault) => {
    const setup = await setUp(OLD);
    setup.connect.fault = first(isUpload, fault, 2);
    await expectWholePdf(await print(setup, { waitSeconds: 20 }));
    expect([count(setup.connect, isResult), count(setup.connect, isUpload)]).toEqual([1, 3]);
    await expect.poll(() => readdir(spoolOf(setup))).toEqual([]);
  });

  it.each([1, 100])("outlasts %d refused renames", async (times) => {
    const setup = await setUp(OLD);
    refuseRenames(times);
    await expectWholePdf(await print(setup, { waitSeconds: 20 }));
    expect([busy.renames < times, count(setup.connect, isResult)]).toEqual([true, 1]);
    await expect.poll(() => readdir(spoolOf(setup))).toEqual([]);
  });

  it.each([0, Infinity])(
    "is uploaded by the next process if this one could not, with %d refused renames",
    async (times) => {
      const { connect, sandbox, stateDir, ...client } = await setUp(OLD);
      refuseRenames(times);
      connect.fault = (call) => (isUpload(call) ? { status: 507 } : undefined);
      const { id } = await print(client);
      await expect.poll(() => count(connect, isUpload)).toBeGreaterThan(0);
      await client.gateway.close();

      connect.fault = undefined;
      await expectWholePdf(await endOf(await startGateway(sandbox.url, { stateDir }), id));
      expect(count(connect, isResult)).toBe(1);
    },
  );

  it("is not fetched while there is nowhere to put it", async () => {
    const setup = await setUp(OLD);
    await writeFile(spoolOf(setup), "in the way");
    const release = setup.sandbox.holdOperations();
    const { id } = await print(setup);
    await afterCalls(setup.connect, isProgress, 1);
    release();
    await afterCalls(setup.connect, () => true, 4);
    expect((await read(setup, id)).status).toBe("RUNNING");
    expect(count(setup.connect, isResult)).toBe(0);

    await rm(spoolOf(setup));
    await expectWholePdf(await endOf(setup, id));
  });

  it("gives paths for several files", async () => {
    const { result } = await print(await setUp(OLD), { waitSeconds: 20 }, { preset: "pdf-per-job.OL-outputpreset" });
    expect(result.files).toEqual([]);
    expect(result.paths).toHaveLength(2);
  });
});
