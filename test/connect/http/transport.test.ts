import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { serve } from "../../server/support.js";
import { setUp, startConnect, startGateway } from "../../support/harness.js";

const READ = "{ dataSets { totalCount } }";
const TWO = { dataSets: { totalCount: 2 } };
const NO_SETS = '{"identifiers":[]}';
const START =
  'mutation { startDataMapping(input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }) { id } }';
const START_ROUTE = "POST /workflow/datamining/{configId}";
const inTurn =
  (...faults) =>
  () =>
    faults.shift();

describe("CONNECT_URL", () => {
  it.each([
    ["", ""],
    ["/", ""],
    ["/rest/serverengine/", ""],
    ["/print/connect/", "/print/connect"],
    ["/print/rest/serverengine", "/print"],
  ])("may end in %j", async (ending, prefix) => {
    const paths = [];
    const origin = await serve(({ url }, response) => (paths.push(url), response.end(NO_SETS)));
    await (await startGateway(origin + ending)).data(READ);
    expect(paths).toEqual([`${prefix}/rest/serverengine/entity/datasets`]);
  });
});

describe("with Connect down", () => {
  it("the gateway starts, says so, and recovers by itself", async () => {
    const { sandbox } = await startConnect({ empty: true });
    await sandbox.close();
    const { url, data, error, upload } = await startGateway(sandbox.url, {
      connectUsername: "a",
      connectPassword: "b",
    });
    const status = async (path) => (await fetch(url + path)).status;
    for (const query of [READ, START]) {
      expect(await error(query)).toMatchObject({
        code: "CONNECT_UNAVAILABLE",
        message: "Connect cannot be reached (ECONNREFUSED).",
      });
    }
    expect([await status("/healthz"), await status("/readyz"), (await upload("a")).status]).toEqual([200, 503, 503]);

    await startConnect({ port: Number(new URL(sandbox.url).port), credentials: { username: "a", password: "b" } });
    expect(await data(READ)).toEqual(TWO);
    expect(await data("{ server { version } }")).toEqual({ server: { version: expect.stringMatching(/^2024\.2/) } });
    expect(await status("/readyz")).toBe(200);
  });
});

describe("a read", () => {
  it.each([{ reset: "before" }, { reset: "after" }, { status: 502 }, { status: 503 }, { status: 504 }])(
    "is sent three times at most after %j",
    async (fault) => {
      const { data, error, connect } = await setUp();
      // Leaves a socket open, so that the first fault falls on one that is reused.
      await data(READ);
      connect.fault = inTurn(fault, fault);
      expect(await data(READ)).toEqual(TWO);
      connect.forgetCalls();
      connect.fault = () => fault;
      expect((await error(READ)).code).toBe("CONNECT_UNAVAILABLE");
      expect(connect.calls).toHaveLength(3);
    },
  );

  it("is not repeated after a 500", async () => {
    const { error, connect } = await setUp();
    connect.fault = () => ({ status: 500 });
    expect([(await error(READ)).code, connect.calls.length]).toEqual(["CONNECT_ERROR", 1]);
  });

  it("of 500 records that always fails costs a bounded number of calls", async () => {
    const ids = JSON.stringify({ identifiers: Array.from({ length: 500 }, (_, n) => n + 1) });
    const { ask, connect } = await setUp();
    connect.fault = ({ route }) =>
      route.includes("values")
        ? { status: 500 }
        : { status: 200, body: route.endsWith("datasets") ? { identifiers: [1] } : ids };
    const { errors } = await ask("{ dataSets { nodes { records(first: 500) { nodes { values } } } } }");
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(Array(500).fill("CONNECT_ERROR"));
    expect(connect.callsTo("values").length).toBeLessThan(30);
  });
});

describe("a write", () => {
  it.each([
    [{ reset: "before" }, "OUTCOME_UNKNOWN"],
    [{ reset: "after" }, "OUTCOME_UNKNOWN"],
    [{ stall: true }, "OUTCOME_UNKNOWN"],
    [{ status: 504 }, "OUTCOME_UNKNOWN"],
    [{ status: 503, body: { error: { status: 503, message: "Too busy." } } }, "CONNECT_UNAVAILABLE"],
    [{ status: 500 }, "OUTCOME_UNKNOWN"],
  ])("is never repeated after %j, whatever its verb", async (fault, code) => {
    const { data, error, connect } = await setUp(fault.stall && { connectTimeoutMs: 1000 });
    for (const [query, route] of [
      [START, START_ROUTE],
      ['mutation { deleteFile(id: "invoices.csv") }', "GET /filestore/delete"],
    ]) {
      await data(READ);
      connect.fault = (call) => (call.route.startsWith(route) ? fault : undefined);
      expect([(await error(query)).code, connect.callsTo(route).length]).toEqual([code, 1]);
    }
  });
});

describe("a slot", () => {
  it("is free again after large error bodies", async () => {
    const sockets = new Set();
    let failures = 50;
    const connect = await serve(({ socket }, response) => {
      sockets.add(socket);
      if (failures-- > 0) response.writeHead(500).end(Buffer.alloc(1_000_000, "<"));
      else response.end(NO_SETS);
    });
    const { data, error } = await startGateway(connect, { connectConcurrency: 2 });
    const errors = await Promise.all(Array.from({ length: 50 }, () => error(READ)));
    expect(errors.map(({ code }) => code)).toEqual(Array(50).fill("CONNECT_ERROR"));
    expect(await data(READ)).toEqual({ dataSets: { totalCount: 0 } });
    // A body that was not drained would cost its socket.
    expect(sockets.size).toBeLessThan(10);
  });

  it.each([{ stall: true }, { dripMs: 200 }])("is free again at the deadline of %j", async (fault) => {
    const { data, error, connect } = await setUp({ connectConcurrency: 1, connectTimeoutMs: 1000 });
    connect.fault = inTurn(fault);
    expect((await error(READ)).code).toBe("CONNECT_TIMEOUT");
    expect(await data(READ)).toEqual(TWO);
  });

  it("is not waited for, call after call, behind a silent server", async () => {
    const { ask, connect } = await setUp({ connectConcurrency: 1, connectTimeoutMs: 1000 });
    connect.fault = ({ route }) => (route.includes("properties") ? { stall: true } : undefined);
    const { errors } = await ask("{ dataSets(first: 1) { nodes { records { nodes { properties { name } } } } } }");
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(Array(12).fill("CONNECT_TIMEOUT"));
    expect(connect.callsTo("properties").length).toBeLessThan(3);
  });

  const BLOCK = Buffer.alloc(65_536);
  const pour = (response) => {
    while (response.write(BLOCK));
    response.once("drain", () => pour(response));
  };
  const drip = (response) => {
    const timer = setInterval(() => response.write("a"), 20);
    response.on("close", () => clearInterval(timer));
  };

  it.each([
    ["Connect goes silent", (response) => response.write("a")],
    ["Connect drips", drip],
    ["the caller stops reading", pour],
  ])("for files is free again when %s", async (_, send) => {
    const connect = await serve(({ url }, response) => (url.endsWith("/1") ? send(response) : response.end("next")));
    const { url } = await startGateway(connect, { connectConcurrency: 1, connectStreamTimeoutMs: 700 });
    const [unread] = await once(request(`${url}/files/1`, { agent: false }).end(), "response");
    onTestFinished(() => void unread.destroy());
    const ending = once(unread, "end").catch((error) => error.message);
    // One that waited behind the stalled call may be told that Connect is silent.
    await expect.poll(async () => (await fetch(`${url}/files/2`)).text()).toBe("next");
    unread.resume();
    expect(await ending).toBe("aborted");
  });

  it("is never exceeded", async () => {
    const held = [];
    const connect = await serve((_, response) => held.push(response));
    const { data } = await startGateway(connect, { connectConcurrency: 3 });
    const answers = Promise.all(Array.from({ length: 12 }, () => data(READ)));
    for (let turn = 0; turn < 4; turn++) {
      await expect.poll(() => held.length).toBeGreaterThanOrEqual(3);
      // A round trip, in which a fourth call would arrive.
      await data("{ __typename }");
      expect(held).toHaveLength(3);
      for (const response of held.splice(0)) response.end(NO_SETS);
    }
    await answers;
  });
});

describe("a caller who leaves", () => {
  /** Each sends a request, and gives the function that leaves. */
  const byFetch = (accept) => (gateway, query) => {
    const headers = { "content-type": "application/json", accept };
    const sending = request(`${gateway.url}/graphql`, { method: "POST", headers, agent: false });
    sending.on("error", () => undefined).end(JSON.stringify({ query }));
    return () => sending.destroy();
  };
  const bySocket = (gateway, query) => {
    const socket = gateway.ws();
    socket.subscribe({ query }, { next: () => undefined, error: () => undefined, complete: () => undefined });
    return () => socket.dispose();
  };
  const senders = Object.entries({ http: byFetch("*/*"), sse: byFetch("text/event-stream"), ws: bySocket });

  it.each(senders)("stops a query's calls, over %s", async (_, send) => {
    const gateway = await setUp({ connectConcurrency: 2 });
    const { connect, data } = gateway;
    connect.fault = ({ route }) => (route.includes("properties") ? { stall: true } : undefined);
    const leave = send(gateway, "{ dataSets { nodes { records { nodes { properties { name } } } } } }");
    await expect.poll(() => connect.callsTo("properties")).toHaveLength(2);
    await leave();
    // Both slots are held until the calls in flight are dropped too.
    expect(await data(READ)).toEqual(TWO);
    expect(connect.callsTo("properties")).toHaveLength(2);
  });

  it.each(senders)("does not stop a mutation, over %s", async (_, send) => {
    const gateway = await setUp();
    const { connect } = gateway;
    connect.fault = () => ({ delayMs: 200 });
    const leave = send(gateway, 'mutation { a: deleteFile(id: "letters.csv") b: deleteFile(id: "invoices.csv") }');
    await expect.poll(() => connect.callsTo("delete")).not.toEqual([]);
    await leave();
    await expect.poll(() => connect.callsTo("delete")).toHaveLength(2);
  });
});
