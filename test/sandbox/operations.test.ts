import { expect, it, onTestFinished, vi } from "vitest";
import { startSandbox } from "./harness.js";

const BASE = "/workflow/datamining";

async function startHeldMapping(options = {}) {
  const calls = [];
  const api = await startSandbox({ ...options, onCall: (call) => calls.push(call.route) });
  const release = api.sandbox.holdOperations();
  const id = await api.start("datamining", "/by-header.OL-datamapper/letters.csv");
  const progress = () => api.send("GET", `${BASE}/getProgress/${id}`);
  const result = () => api.send("POST", `${BASE}/getResult/${id}`);
  const resultIsWaiting = () => expect.poll(() => calls).toContain(`POST ${BASE}/getResult/{operationId}`);
  return { ...api, release, id, progress, result, resultIsWaiting };
}

it("is not over at 100, blocks an early result call, and hands the result out once", async () => {
  const { read, ids, release, id, progress, result, resultIsWaiting } = await startHeldMapping();
  const early = result();
  await resultIsWaiting();
  expect((await progress()).text).toBe("100");
  expect(await read("/workflow/print/getOperations")).toMatchObject([
    { id, type: "DataMiningRestService", progress: 100 },
  ]);
  release();
  expect((await early).text).toBe(String((await ids("datasets"))[2]));
  expect((await result()).status).toBe(404);
  expect(await read(`${BASE}/getOperations`)).toEqual([]);
});

it("says done, later 404, and still has the result", async () => {
  const { release, progress, result } = await startHeldMapping();
  release();
  await expect.poll(async () => (await progress()).text).toBe("done");
  vi.setSystemTime(Date.now() + 61_000);
  onTestFinished(() => void vi.useRealTimers());
  expect((await progress()).status).toBe(404);
  expect((await result()).status).toBe(200);
});

it("moves through the steps at its pace", async () => {
  const { read, start } = await startSandbox({ paceMs: 1_000_000 });
  const now = Date.now();
  vi.setSystemTime(now);
  onTestFinished(() => void vi.useRealTimers());
  await start("print", "/by-header.OL-datamapper/letter.OL-template/0/pdf.OL-outputpreset", "Name\nAda\n");
  expect(await read(`${BASE}/getOperations`)).toMatchObject([
    { progress: 0, subTask: "Data Mapping", template: "letter" },
  ]);
  vi.setSystemTime(now + 450_000);
  expect(await read(`${BASE}/getOperations`)).toMatchObject([{ progress: 50, subTask: "Job Creation" }]);
});

it("leaves nothing behind when cancelled", async () => {
  const { send, ids, release, id, progress, result, resultIsWaiting } = await startHeldMapping();
  const early = result();
  await resultIsWaiting();
  expect((await send("POST", `/workflow/print/cancel/${id}`)).status).toBe(404);
  expect((await send("POST", `${BASE}/cancel/${id}`)).status).toBe(204);
  expect((await early).json().error.message).toContain("cancelled");
  release();
  expect((await progress()).status).toBe(404);
  expect(await ids("datasets")).toHaveLength(2);
});

it("forgets operations as a restart would", async () => {
  const { sandbox, progress, result, resultIsWaiting } = await startHeldMapping();
  const early = result();
  await resultIsWaiting();
  sandbox.forgetOperations();
  expect([(await early).status, (await progress()).status]).toEqual([404, 404]);
});

it("shows a failure at the result route only", async () => {
  const { send, start } = await startSandbox();
  const id = await start("datamining", "/invoices.OL-datamapper/letters.csv");
  await expect.poll(async () => (await send("GET", `${BASE}/getProgress/${id}`)).text).toBe("done");
  const { error } = (await send("POST", `${BASE}/getResult/${id}`)).json();
  expect(error).toMatchObject({ status: 500, message: expect.stringContaining("Error executing DM configuration") });
});

it.each([
  ["2021.2", 200, "false"],
  ["2024.2", 400, "still required by OL Connect"],
])("on %s keeps a file that an operation is using", async (version, status, text) => {
  const { send } = await startHeldMapping({ version });
  expect(await send("GET", "/filestore/delete/letters.csv")).toMatchObject({
    status,
    text: expect.stringContaining(text),
  });
});

it("closes while a result call is blocked", async () => {
  const { sandbox, result, resultIsWaiting } = await startHeldMapping();
  const refused = expect(result()).rejects.toThrow();
  await resultIsWaiting();
  await sandbox.close();
  await refused;
});
