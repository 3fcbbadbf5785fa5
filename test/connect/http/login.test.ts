import { describe, expect, it, onTestFinished, vi } from "vitest";
import { setUp, VERSIONS } from "../../support/harness.js";

const credentials = { username: "ol-admin", password: "pä55:word" };
const READ = "{ dataSets { totalCount } }";
const secured = (version, settings = {}) =>
  setUp({
    sandbox: { version, credentials },
    connectUsername: credentials.username,
    connectPassword: credentials.password,
    ...settings,
  });

/** Stops both clocks, and gives the function that moves them on. Timers run as usual. */
function holdClock() {
  vi.useFakeTimers({ toFake: ["Date", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => vi.advanceTimersByTime(ms);
}

describe.each(VERSIONS)("on %s, a token that expires", (version) => {
  it("under 50 parallel calls costs one login", async () => {
    const { data, connect, sandbox } = await secured(version);
    const fifty = () => Promise.all(Array.from({ length: 50 }, () => data(READ)));
    await fifty();
    expect(connect.callsTo("login")).toHaveLength(1);
    sandbox.expireTokens();
    expect(await fifty()).toEqual(Array(50).fill({ dataSets: { totalCount: 2 } }));
    expect(connect.callsTo("login")).toHaveLength(2);
  });

  it("just before a streamed upload costs one login, and the file is sent once", async () => {
    const { data, upload, connect, sandbox } = await secured(version);
    await data(READ);
    sandbox.expireTokens();
    const { url } = await (await upload(new Blob(["a,b"]).stream())).json();
    expect(await (await fetch(url)).text()).toBe("a,b");
    expect([connect.callsTo("login").length, connect.callsTo("POST /filestore").length]).toEqual([2, 1]);
  });

  it("just before a write lets the write go again", async () => {
    const { data, sandbox } = await secured(version);
    const [{ id }] = (await data("{ dataSets { nodes { id } } }")).dataSets.nodes;
    const add =
      'mutation ($id: ID!) { addDataRecords(dataSetId: $id, records: [{ Name: "A" }]) { records { totalCount } } }';
    await data(add, { id });
    sandbox.expireTokens();
    expect((await data(add, { id })).addDataRecords.records.totalCount).toBe(14);
  });
});

describe("logging in", () => {
  it("backs off while the password is wrong", async () => {
    const { error, connect } = await secured("2024.2", { connectPassword: "not-this-one" });
    const advance = holdClock();
    const logins = [];
    for (const ms of [0, 999, 1, 1999, 1, 3999, 1]) {
      advance(ms);
      for (const { code, message } of await Promise.all([error(READ), error(READ), error(READ)])) {
        expect(code).toBe("CONNECT_AUTH_FAILED");
        expect(message).toContain("CONNECT_PASSWORD");
        expect(message).not.toContain("not-this-one");
      }
      logins.push(connect.calls.length);
    }
    expect(logins).toEqual([1, 1, 2, 2, 3, 3, 4]);
  });

  it("happens again before the token's time is up", async () => {
    const { data, connect } = await secured("2024.2");
    const advance = holdClock();
    await data(READ);
    advance(3590_000);
    await data(READ);
    expect([connect.callsTo("login").length, connect.callsTo("datasets").length]).toEqual([2, 2]);
  });

  it("is tried again at once after a fault of the server", async () => {
    const { data, error, connect } = await secured("2024.2");
    connect.fault = () => ({ status: 500 });
    expect((await error(READ)).code).toBe("CONNECT_UNAVAILABLE");
    connect.fault = undefined;
    expect(await data(READ)).toEqual({ dataSets: { totalCount: 2 } });
  });

  it.each(["2024.2", "2021.2"])("on %s is not repeated for a missing role, which the error names", async (version) => {
    const users = [{ ...credentials, roles: ["ROLE_MONITOR"] }];
    const { error, connect } = await secured(version, { sandbox: { version, users } });
    expect(await error(READ)).toMatchObject({
      code: "CONNECT_AUTH_FAILED",
      message: expect.stringContaining("ROLE_DATA"),
    });
    const upload = 'mutation { uploadFile(input: { kind: TEMPLATE, content: { text: "a" } }) { id } }';
    expect((await error(upload)).message).toContain("ROLE_RESOURCE");
    expect([connect.callsTo("login").length, connect.callsTo("datasets").length]).toEqual([1, 1]);
  });

  it("waits for as long as a 429 asks", async () => {
    const loginLimit = { attempts: 1, windowMs: 60_000 };
    const { data, error, connect, sandbox } = await secured("2024.2", { sandbox: { credentials, loginLimit } });
    const advance = holdClock();
    await data(READ);
    sandbox.expireTokens();
    expect((await error(READ)).extensions).toEqual({ code: "CONNECT_UNAVAILABLE", retryAfterSeconds: 60 });
    advance(50_000);
    expect((await error(READ)).extensions).toEqual({ code: "CONNECT_UNAVAILABLE", retryAfterSeconds: 10 });
    expect(connect.callsTo("login")).toHaveLength(2);
    advance(10_001);
    expect(await data(READ)).toEqual({ dataSets: { totalCount: 2 } });
  });

  it("does not happen without an account, and the error names the settings", async () => {
    const { error, connect } = await setUp({ sandbox: { credentials } });
    expect(await error(READ)).toMatchObject({
      code: "CONNECT_AUTH_FAILED",
      message: expect.stringContaining("CONNECT_USERNAME"),
    });
    expect(connect.calls).toHaveLength(1);
  });
});
