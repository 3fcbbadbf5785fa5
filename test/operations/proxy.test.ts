import { once } from "node:events";
import { createServer, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { startConnect, startGateway } from "../support/quick.js";
import { passingTime } from "./clock.js";
import { cancel, CANCEL, count, endOf, isProgress, isStart, print, PRINT, until } from "./support.js";

const DELIVER = { createOnly: false };
const WAIT = { waitSeconds: 20 };
const credentials = { username: "ol-admin", password: "secret" };
const BODIES = {
  none: () => "",
  page: (path) => `<html><h1>Error 17 of 20</h1>${path}</html>`,
  text: (path) => `upstream 10 failed for ${path}`,
  json: () => '{"error":{"code":500,"message":"Backend error","status":"INTERNAL"}}',
};
const REPLIES = {
  ...BODIES,
  percent: () => "50",
  lookalike: () => '{"error":{"status":503,"message":"The upstream closed the connection."}}',
  template: () => "Proxy error: cannot render template 500.html",
};
const STATUSES = [200, 202, 302, 400, 401, 403, 404, 429, 500, 502, 520];
const ANSWERS = STATUSES.flatMap((status) => Object.keys(BODIES).map((body) => ({ status, body })));

/** A gateway behind a proxy. `proxy.replace(path, real)` may give an answer of its own: without `real` the call has not been passed on yet. */
async function behindProxy(version) {
  const connect = await startConnect({ version, credentials });
  const proxy = { replace: undefined };
  const server = createServer(async (incoming, outgoing) => {
    const { url, method, headers } = incoming;
    const content = await buffer(incoming);
    const replaced = (real) => {
      const own = proxy.replace?.(url, real);
      return own && outgoing.writeHead(own.status).end(REPLIES[own.body](url));
    };
    if (replaced(undefined)) return;
    const sent = request(connect.sandbox.url + url, { method, headers }).end(content);
    const [real] = await once(sent, "response").catch(() => []);
    if (!real) return void outgoing.destroy();
    const body = await buffer(real);
    if (!replaced(real)) outgoing.writeHead(real.statusCode, real.headers).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const client = await startGateway(`http://127.0.0.1:${server.address().port}`, {
    connectUsername: credentials.username,
    connectPassword: credentials.password,
  });
  return { ...client, connect, sandbox: connect.sandbox, proxy };
}

/** Replaces the first answer for each path that matches, with each of `answers` in turn. */
function eachOnce(pattern, passOn, answers) {
  const seen = new Set();
  return (path, real) =>
    pattern.test(path) && passOn === !!real && !seen.has(path) ? answers[seen.add(path).size - 1] : undefined;
}

describe.each(["2019.1", "2024.2"])("behind a proxy, on Connect %s", (version) => {
  it("no answer in place of a write's frees its key, or sends it again", async () => {
    const { proxy, connect, sandbox, data, error } = await behindProxy(version);
    const [{ id }] = (await data("{ dataSets { nodes { id } } }")).dataSets.nodes;
    const add = 'mutation ($id: ID!) { addDataRecords(dataSetId: $id, records: [{ Name: "A" }]) { id } }';
    sandbox.holdOperations();
    for (const [n, answer] of ANSWERS.entries()) {
      proxy.replace = (path, real) => real && /submit|datarecords$/.test(path) && answer;
      const variables = { options: { idempotencyKey: `key-${n}` }, ...DELIVER };
      const codes = [(await error(PRINT, variables)).code, (await error(PRINT, variables)).code];
      expect([answer, codes, count(connect, isStart)]).toEqual([answer, ["OUTCOME_UNKNOWN", "OUTCOME_UNKNOWN"], n + 1]);
      // An empty success is what Connect itself gives.
      if (answer.status < 300 && answer.body === "none") continue;
      const before = count(connect, ({ route }) => route === "POST /entity/datarecords");
      expect([answer, (await error(add, { id })).code]).toEqual([answer, "OUTCOME_UNKNOWN"]);
      expect(count(connect, ({ route }) => route === "POST /entity/datarecords")).toBe(before + 1);
    }
  });

  it("a bare refusal names the input that is missing, and frees the key", async () => {
    const { proxy, error, ...client } = await behindProxy(version);
    proxy.replace = (_, real) => real?.statusCode >= 400 && { status: real.statusCode, body: "page" };
    const options = { idempotencyKey: "key", ...WAIT };
    expect(await error(PRINT, { options, preset: "absent.OL-outputpreset" })).toMatchObject({
      code: "NOT_FOUND",
      message: 'There is no output preset "absent.OL-outputpreset".',
    });
    const fromSet =
      'mutation { startJobCreation(input: { preset: "two-jobs.OL-jobpreset", contentSetIds: [9] }) { id } }';
    expect((await error(fromSet)).message).toBe('There is no content set "9".');
    client.sandbox.expireTokens();
    expect((await print(client, options)).status).toBe("SUCCEEDED");
  });

  it.each([
    [false, /^SUCCEEDED$/],
    [true, /^(LOST|SUCCEEDED)$/],
  ])("a result that was passed on (%s) and replaced never reads FAILED", async (passOn, expected) => {
    const { proxy, sandbox, ...client } = await behindProxy(version);
    // Every status and every body, though not in each pairing.
    const answers = ANSWERS.filter(({ status }, n) => status === 200 || n % 3 === 0);
    proxy.replace = eachOnce(/Result/, passOn, answers);
    for (const { status, result } of await Promise.all(answers.map(() => print(client, WAIT, DELIVER)))) {
      expect(status).toMatch(expected);
      expect(result?.paths ?? []).toEqual(passOn ? [] : [expect.stringMatching(/\.pdf$/)]);
    }
    expect(sandbox.outbox).toHaveLength(answers.length);

    proxy.replace = eachOnce(/Result/, false, ANSWERS.slice(0, 4));
    for (const { result } of await Promise.all([1, 2, 3, 4].map(() => print(client, WAIT))))
      expect(await (await fetch(result.files[0].url)).text()).toMatch(/^%PDF/);
  });

  it("a job whose cancellation never arrived does not read CANCELLED, even with its result gone", async () => {
    const { proxy, sandbox, ask, ...client } = await behindProxy(version);
    const release = sandbox.holdOperations();
    const answers = [204, 200, 404, 502].map((status) => ({ status, body: status === 204 ? "none" : "page" }));
    const operations = await Promise.all(answers.map(() => print(client, {}, DELIVER)));
    const [cancels, results] = [
      eachOnce(/cancel/, false, answers),
      eachOnce(/Result/, true, Array(4).fill(answers[3])),
    ];
    let replaced = 0;
    proxy.replace = (path, real) => (
      !real && /cancel/.test(path) && replaced++,
      cancels(path, real) ?? results(path, real)
    );
    const cancelling = Promise.all(operations.map(({ id }) => ask(CANCEL, { id })));
    await until(() => replaced === 4);
    release();
    expect((await cancelling).flatMap(({ errors = [] }) => errors.map(({ extensions }) => extensions.code))).toEqual(
      Array(3).fill("OUTCOME_UNKNOWN"),
    );
    for (const { id } of operations) expect((await endOf(client, id)).status).toBe("LOST");
    expect(sandbox.outbox).toHaveLength(4);
  });
});

it("cancels a job that is on the list, though a proxy answers 404 for its progress", async () => {
  const { proxy, sandbox, connect, ...client } = await behindProxy("2024.2");
  sandbox.holdOperations();
  proxy.replace = (path, real) => real && /getProgress/.test(path) && { status: 404, body: "page" };
  const { id } = await print(client, {}, DELIVER);
  await until(() => count(connect, isProgress) > 1);
  await cancel(client, id);
  expect((await endOf(client, id)).status).toBe("CANCELLED");
});

it("waits out a proxy that hides every answer, and gives up on one that hides only the result", async () => {
  const { proxy, ...client } = await behindProxy("2024.2");
  const skip = passingTime();
  let hidden = 0;
  proxy.replace = (path) =>
    (hidden > 0 || /Result/.test(path)) && hidden < 4 && (hidden++, skip(3_600_000), { status: 520, body: "page" });
  expect((await print(client, WAIT, DELIVER)).status).toBe("SUCCEEDED");

  proxy.replace = (path) => /Result/.test(path) && (skip(40_000), { status: 520, body: "page" });
  expect(await print(client, WAIT, DELIVER)).toMatchObject({
    status: "LOST",
    error: { message: expect.stringContaining("520") },
  });
});

it.each([
  ["SUCCEEDED", "no cancellation", 502, 30_000],
  ["SUCCEEDED", "a cancellation that came too late", 520, 5000],
  ["LOST", "a cancellation that came too late", 502, 3_600_000],
])(
  "a printed job with no progress ends %s after %s, and three answers of %i",
  async (status, cancels, hiding, stepMs) => {
    const { proxy, sandbox, ...client } = await behindProxy("2024.2");
    const skip = passingTime();
    let isRunning = true;
    let hidden = 0;
    proxy.replace = (path) => {
      if (/cancel/.test(path)) isRunning = false;
      if (/getProgress/.test(path)) return isRunning ? { status: 200, body: "percent" } : { status: 404, body: "none" };
      return /Result/.test(path) && hidden++ < 3 && (skip(stepMs), { status: hiding, body: "page" });
    };
    const { id } = await print(client, {}, DELIVER);
    await until(() => sandbox.outbox.length === 1);
    if (cancels === "no cancellation") isRunning = false;
    else await cancel(client, id);
    expect((await endOf(client, id)).status).toBe(status);
  },
);

it("a proxy's error that looks like Connect's frees no key", async () => {
  const { proxy, connect, error } = await behindProxy("2024.2");
  for (const [status, body] of [
    [503, "lookalike"],
    [500, "template"],
  ]) {
    proxy.replace = (path, real) => real && /submit/.test(path) && { status, body };
    const variables = { options: { idempotencyKey: body }, ...DELIVER };
    for (let sent = 0; sent < 2; sent++) expect((await error(PRINT, variables)).code).toBe("OUTCOME_UNKNOWN");
  }
  expect(count(connect, isStart)).toBe(2);
});
