import { describe, expect, it } from "vitest";
import { passingTime } from "../clock.js";
import { setUp, VERSIONS } from "../../support/quick.js";
import {
  afterCalls,
  cancel,
  CANCEL,
  count,
  endOf,
  first,
  isCancel,
  isList,
  isProgress,
  isResult,
  map,
  print,
  read,
  startExternal,
  until,
  watch,
} from "../support.js";

const WAIT = { waitSeconds: 20 };
const failure = (message) => ({ status: 500, body: { error: { status: 500, message } } });
const missing = (status, parameter) => ({
  status,
  body: {
    error: { status, message: "The specified ID passed into this method refers to a missing resource", parameter },
  },
});

/** An operation that runs until `release` is called. */
async function running(options = {}) {
  const setup = await setUp(options);
  const release = setup.sandbox.holdOperations();
  return { ...setup, release, id: (await map(setup)).id };
}

describe.each(VERSIONS)("on Connect %s", (version) => {
  it("reports rising progress, collects the result once, and gives it to a late subscriber too", async () => {
    const setup = await setUp({ sandbox: { version, paceMs: 400 } });
    const release = setup.sandbox.holdOperations();
    const { id } = await print(setup, { label: "Letters" });
    const { states, ended } = await watch(setup.ws(), id);
    await until(() => states.at(-1).progress === 100);
    await afterCalls(setup.connect, isProgress, 1);
    expect(await read(setup, id)).toMatchObject({ status: "RUNNING", result: null, finishedAt: null });
    expect(count(setup.connect, isResult)).toBe(0);

    release();
    const last = await ended;
    expect(last).toMatchObject({ status: "SUCCEEDED", kind: "ALL_IN_ONE", label: "Letters", external: false });
    const progress = states.map((state) => state.progress);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(await (await fetch(last.result.files[0].url)).text()).toMatch(/^%PDF/);

    for (const transport of [setup.ws(), setup.sse()]) {
      const late = await watch(transport, id);
      await late.ended;
      expect(late.states).toMatchObject([
        { status: "SUCCEEDED", result: { files: [{ id: last.result.files[0].id }] } },
      ]);
    }
    // On 2021.2 the first call finds that All-In-One has no getManagedResult.
    expect(count(setup.connect, isResult)).toBe(version === "2021.2" ? 2 : 1);
  });

  it("ends FAILED with Connect's reason", async () => {
    const setup = await setUp({ sandbox: { version } });
    const { id: file } = await (await setup.upload('[{"Name": ', { name: "broken.json" })).json();
    const failed = await map(setup, WAIT, { file });
    expect(failed).toMatchObject({ status: "FAILED", result: null, error: { code: "CONNECT_ERROR" } });
    expect(failed.error.message).toMatch(/JSON/);
    expect(await endOf(setup, failed.id)).toEqual(failed);
  });

  it("ends CANCELLED, and leaves what has ended as it is", async () => {
    const { id, release, ...setup } = await running({ sandbox: { version } });
    const { ended } = await watch(setup.ws(), id);
    await cancel(setup, id);
    expect(await ended).toMatchObject({ status: "CANCELLED", result: null, error: null });
    release();
    const done = await map(setup, WAIT);
    expect(await cancel(setup, done.id)).toEqual(done);
    expect((await cancel(setup, id)).status).toBe("CANCELLED");
    expect(count(setup.connect, isCancel)).toBe(1);
  });

  it("collects the result when progress turns to 404", async () => {
    const setup = await setUp({ sandbox: { version } });
    setup.connect.fault = (call) => (isProgress(call) ? { status: 404 } : undefined);
    expect(await print(setup, WAIT)).toMatchObject({ status: "SUCCEEDED", result: { files: [{}] } });
  });

  it("ends LOST when Connect has forgotten the operation", async () => {
    const { id, ...setup } = await running({ sandbox: { version } });
    setup.sandbox.forgetOperations();
    expect(await endOf(setup, id)).toMatchObject({ status: "LOST", error: { code: "OUTCOME_UNKNOWN" } });
  });

  it("gives paths for delivered output, and prints once", async () => {
    const setup = await setUp({ sandbox: { version } });
    const { result } = await print(setup, WAIT, { createOnly: false, preset: "pdf-per-job.OL-outputpreset" });
    expect(result).toMatchObject({
      files: [],
      paths: [expect.stringMatching(/\.pdf$/), expect.stringMatching(/\.pdf$/)],
    });
    expect(setup.sandbox.outbox).toHaveLength(1);
  });
});

describe("cancelling", () => {
  it.each([
    ["a number for ever", { status: 200, body: "40" }, { stall: true }],
    ["done, then a failure", { status: 200, body: "done" }, failure("Operation was cancelled")],
    ["done, then an empty result", { status: 200, body: "done" }, { status: 200 }],
    ["404, then a bare 500", { status: 404 }, { status: 500 }],
    ["a bare 500 to everything", { status: 500 }, { status: 500 }],
  ])("ends CANCELLED when Connect goes on to answer %s", async (_, progress, result) => {
    const { connect, sandbox, ...client } = await setUp();
    sandbox.holdOperations();
    const { id } = await print(client, {}, { createOnly: false });
    connect.fault = (call) =>
      (count(connect, isCancel) > 0 && (isProgress(call) ? progress : isResult(call) && result)) || undefined;
    await cancel(client, id);
    expect(await endOf(client, id)).toMatchObject({ status: "CANCELLED", error: null });
  });

  it("keeps the result of an operation that finishes in spite of it", async () => {
    const { id, release, ...setup } = await running();
    setup.connect.fault = (call) => (isCancel(call) ? (release(), { status: 204 }) : undefined);
    await cancel(setup, id);
    expect((await endOf(setup, id)).status).toBe("SUCCEEDED");
  });

  it("sends one request for parallel calls", async () => {
    const { id, ...setup } = await running();
    await Promise.all([1, 2, 3, 4].map(() => cancel(setup, id)));
    expect((await endOf(setup, id)).status).toBe("CANCELLED");
    expect(count(setup.connect, isCancel)).toBe(1);
  });

  it("ends LOST when the reply is lost, since the cancellation may not have arrived", async () => {
    const { id, ...setup } = await running();
    setup.connect.fault = first(isCancel, { reset: "after" });
    expect((await setup.error(CANCEL, { id })).code).toBe("OUTCOME_UNKNOWN");
    expect((await endOf(setup, id)).error.message).toMatch(/may have run.*cancellation/);
  });

  it("does not hide a later failure behind a request that Connect refused", async () => {
    const { id, release, ...setup } = await running();
    setup.connect.fault = (call) => (isCancel(call) || isResult(call) ? failure("Out of memory") : undefined);
    expect((await setup.error(CANCEL, { id })).code).toBe("CONNECT_ERROR");
    release();
    expect(await endOf(setup, id)).toMatchObject({ status: "FAILED", error: { message: "Out of memory" } });
  });

  it("gives NOT_FOUND for an unknown id, which reads as null", async () => {
    const setup = await setUp();
    expect((await setup.error(CANCEL, { id: "../nothing" })).code).toBe("NOT_FOUND");
    expect(await read(setup, "../nothing")).toBeNull();
  });
});

describe("the answers that the contract leaves open", () => {
  const done = { status: 200, body: "done" };

  it.each([
    ["LOST", "a bare 500 for both", { status: 500 }, () => ({ status: 500 })],
    ["LOST", "404, then an error page", { status: 404 }, () => ({ status: 500, body: "<html>Error</html>" })],
    ["LOST", "404, then a 500 that names the operation as missing", { status: 404 }, (id) => missing(500, id)],
    ["LOST", "done, then word that the result is used up", done, () => failure("Result was already retrieved")],
    ["LOST", "done, then success in no known form", done, () => ({ status: 200, body: "fine" })],
    ["LOST", "done, then a bare 500", done, () => ({ status: 500 })],
    ["LOST", "a bare 404 for both", { status: 404 }, () => ({ status: 404 })],
    ["FAILED", "404, then a reason", { status: 404 }, () => ({ status: 400, body: "Context not found" })],
    ["FAILED", "done, then a 404 that names an input as missing", done, () => missing(404, "77")],
  ])("ends %s when progress and result answer %s", async (status, _, progress, result) => {
    const { id, release, ...setup } = await running({ sandbox: { version: "2019.1" } });
    const skip = passingTime();
    setup.connect.fault = (call) =>
      isProgress(call) ? progress : isResult(call) ? (skip(40_000), result(id)) : undefined;
    release();
    expect((await endOf(setup, id)).status).toBe(status);
  });

  it("ends LOST, and not FAILED, when the reply with the result is lost and a second call gets a bare 500", async () => {
    const { connect, ...client } = await setUp({ sandbox: { version: "2019.1" } });
    const skip = passingTime();
    connect.fault = (call) => {
      if (isProgress(call)) return done;
      if (isResult(call)) return count(connect, isResult) === 1 ? { reset: "after" } : (skip(40_000), { status: 500 });
    };
    expect((await map(client, WAIT)).status).toBe("LOST");
  });

  it("asks again for a result whose call did not arrive", async () => {
    const setup = await setUp();
    setup.connect.fault = first(isResult, { reset: "before" }, 2);
    expect((await map(setup, WAIT)).status).toBe("SUCCEEDED");
  });

  it("keeps RUNNING an operation that is queued off the list", async () => {
    const { id, release, ...setup } = await running();
    setup.connect.fault = (call) => (isList(call) ? { status: 200, body: [] } : undefined);
    await afterCalls(setup.connect, isProgress, 4);
    expect(count(setup.connect, isResult)).toBe(0);
    release();
    expect((await endOf(setup, id)).status).toBe("SUCCEEDED");
  });

  it.each([{ status: 403 }, { status: 500 }, { stall: true }])(
    "finishes when the list alone answers %j",
    async (fault) => {
      const setup = await setUp();
      setup.connect.fault = (call) => (isList(call) ? fault : undefined);
      expect((await map(setup, WAIT)).status).toBe("SUCCEEDED");
    },
  );

  it("falls back to getResult on a server that lacks getManagedResult", async () => {
    const setup = await setUp({ sandbox: { version: "2021.2" } });
    setup.connect.fault = ({ route }) => (route.includes("getManagedResult") ? { status: 405 } : undefined);
    const { result } = await print(setup, WAIT);
    expect(await (await fetch(result.files[0].url)).text()).toMatch(/^%PDF/);
  });

  it("logs in again for the result", async () => {
    const credentials = { username: "ol-admin", password: "secret" };
    const { id, release, ...setup } = await running({
      sandbox: { credentials },
      connectUsername: "ol-admin",
      connectPassword: "secret",
    });
    setup.connect.fault = (call) =>
      void (isResult(call) && count(setup.connect, isResult) === 1 && setup.sandbox.expireTokens());
    release();
    expect((await endOf(setup, id)).status).toBe("SUCCEEDED");
    expect(count(setup.connect, isResult)).toBe(2);
  });
});

describe("while Connect is away", () => {
  it.each([{ reset: "before" }, { status: 503 }, { status: 404 }])(
    "stays RUNNING under %j, and then finishes",
    async (fault) => {
      const { id, release, ...setup } = await running();
      const { states, ended } = await watch(setup.ws(), id);
      setup.connect.fault = () => fault;
      release();
      await afterCalls(setup.connect, isList, 5);
      expect((await read(setup, id)).status).toBe("RUNNING");
      expect(states.at(-1).status).toBe("RUNNING");
      setup.connect.fault = undefined;
      expect((await ended).status).toBe("SUCCEEDED");
    },
  );
});

describe("an operation that does not end", () => {
  const HOUR = 3_600_000;

  it("runs on for days while it advances, and is LOST after a day in which it does not", async () => {
    const { connect, sandbox, ...client } = await setUp();
    const skip = passingTime();
    sandbox.holdOperations();
    const shown = { type: "DataMiningRestService", progress: 1 };
    connect.fault = (call) => {
      if (isList(call)) return { status: 200, body: shown.id ? [shown] : [] };
      if (isProgress(call)) return { status: 200, body: String(shown.progress) };
    };
    const id = (shown.id = (await map(client)).id);
    for (const progress of [2, 3]) {
      shown.progress = progress;
      await until(async () => (await read(client, id)).progress === progress);
      skip(23 * HOUR);
      await afterCalls(connect, isList, 2);
      expect((await read(client, id)).status).toBe("RUNNING");
    }
    skip(2 * HOUR);
    expect(await endOf(client, id)).toMatchObject({
      status: "LOST",
      error: { message: expect.stringContaining("24 hours") },
    });
  });

  it("is LOST after a day without Connect", async () => {
    const { id, ...setup } = await running();
    const skip = passingTime();
    setup.connect.fault = () => ({ status: 500 });
    await afterCalls(setup.connect, isList, 2);
    skip(25 * HOUR);
    expect((await endOf(setup, id)).status).toBe("LOST");
  });
});

it("does not believe the list's 100 until the progress route agrees, for any client's operation", async () => {
  const setup = await setUp({ sandbox: { listedProgress: "step", paceMs: 60_000 } });
  for (const id of [(await map(setup)).id, await startExternal(setup.sandbox)]) {
    const { states, stop } = await watch(setup.ws(), id);
    await until(() => states.at(-1).progress > 0);
    expect(states.at(-1).progress).toBeLessThan(100);
    stop();
  }
});
