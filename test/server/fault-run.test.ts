import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { collect } from "../support/client.js";
import { startConnect } from "../support/harness.js";
import { spawnGateway } from "../support/process.js";
import { SOAK } from "../support/soak.js";

const SEED = Number(process.env.SEED ?? 1);
const REQUESTS = SOAK ? 2000 : 400;
const AT_ONCE = 16;
const EXPECTED_CODES = /^(CONNECT_(UNAVAILABLE|TIMEOUT|AUTH_FAILED|ERROR)|OUTCOME_UNKNOWN)$/;
const FAULTS = [{ reset: "before" }, { reset: "after" }, { status: 500 }, { status: 503, body: "<h1>Busy</h1>" }];

const READS = [
  "{ dataSets(first: 1) { nodes { id records { totalCount nodes { id values } } } } }",
  "{ dataSets(first: 2) { nodes { records(first: 3) { nodes { tables { name records { nodes { values } } } } } } } }",
  '{ jobSets(first: 1) { nodes { jobs { nodes { items(first: 2) { nodes { id record { value(name: "Name") } } } } } } } }',
  "{ contentSets(first: 2) { nodes { id pageCount items { totalCount } } } }",
];
const START = `mutation ($key: String!) {
  startDataMapping(
    input: { dataFile: "letters.csv", config: "keyed.OL-datamapper", parameters: { run: $key } }
    options: { idempotencyKey: $key }
  ) { id }
}`;

function randomFrom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** True if the answer is the expected one, but for nulls that an error accounts for. */
function agrees(given, expected, failedPaths, path = "") {
  if (given === null && failedPaths.some((failed) => failed.startsWith(`${path}/`))) return true;
  if (!given || !expected || typeof expected !== "object") return given === expected;
  return (
    isDeepStrictEqual(Object.keys(given), Object.keys(expected)) &&
    Object.keys(expected).every((key) => agrees(given[key], expected[key], failedPaths, `${path}/${key}`))
  );
}

it(`gives right answers or coded errors to ${REQUESTS} requests while Connect misbehaves`, async () => {
  const connect = await startConnect({ credentials: { username: "ol-admin", password: "secret" } });
  const gateway = await spawnGateway({
    CONNECT_URL: connect.sandbox.url,
    CONNECT_USERNAME: "ol-admin",
    CONNECT_PASSWORD: "secret",
    CONNECT_TIMEOUT_MS: "1000",
    CONNECT_STREAM_TIMEOUT_MS: "1000",
    CONNECT_RESULT_TIMEOUT_MS: "1000",
    GATEWAY_RATE_LIMIT: "0",
  });
  await gateway.upload('{ "parameters": { "run": "none" } }', {
    kind: "DATA_MAPPING_CONFIG",
    name: "keyed.OL-datamapper",
  });
  const answers = await Promise.all(READS.map((query) => gateway.data(query)));
  const letters = await (await fetch(`${gateway.url}/files/letters.csv`)).text();
  const streaming = [gateway.ws({ lazyCloseTimeout: 60_000 }), gateway.sse()];
  const senders = [
    async (payload) => (await gateway.post(payload)).json(),
    ...streaming.map((client) => async (payload) => (await collect(client.iterate(payload)))[0]),
  ];

  const luck = randomFrom(SEED);
  connect.fault = () => {
    const roll = luck();
    if (roll > 0.99) connect.sandbox.expireTokens();
    return roll < 0.08 ? FAULTS[Math.floor(roll / 0.02)] : roll < 0.087 ? { stall: true } : undefined;
  };

  const codes = [];
  const started = new Map();
  const downloads = { right: 0, wrong: 0 };
  function noteErrors({ errors = [] }) {
    codes.push(...errors.map(({ extensions }) => extensions?.code));
    return errors.map(({ path = [] }) => `/${path.join("/")}/`);
  }
  const actions = {
    async read(n, send) {
      const answer = await send({ query: READS[n % READS.length] });
      expect(agrees(answer.data, answers[n % READS.length], noteErrors(answer)), JSON.stringify(answer)).toBe(true);
    },
    // Keys come round again, as they do when a client repeats a start that failed.
    async start(n, send) {
      const key = `run-${Math.floor(n / 25)}`;
      const answer = await send({ query: START, variables: { key } });
      if (noteErrors(answer).length > 0) return;
      if (!started.has(key)) started.set(key, answer.data.startDataMapping.id);
      expect(answer.data.startDataMapping.id).toBe(started.get(key));
    },
    async download(_, __, url = `${gateway.url}/files/letters.csv`, content = letters) {
      const response = await fetch(url);
      if (response.ok) downloads[(await response.text()) === content ? "right" : "wrong"]++;
      else noteErrors(await response.json());
    },
    async upload(n, send) {
      const answer = await (await gateway.upload(`file ${n}`)).json();
      if (noteErrors(answer).length === 0) await actions.download(n, send, answer.url, `file ${n}`);
    },
  };

  const choice = randomFrom(SEED + 1);
  const pick = (list) => list[Math.floor(choice() * list.length)];
  const mix = [...Array(7).fill(actions.read), actions.start, actions.download, actions.upload];
  const plan = Array.from({ length: REQUESTS }, (_, n) => [pick(mix), n, pick(senders)]).values();
  await Promise.all(
    Array.from({ length: AT_ONCE }, async () => {
      for (const [action, n, send] of plan) await action(n, send);
    }),
  );

  expect(codes.filter((code) => !EXPECTED_CODES.test(code))).toEqual([]);
  expect(codes).toEqual(
    expect.arrayContaining(["CONNECT_ERROR", "OUTCOME_UNKNOWN", ...(SOAK ? ["CONNECT_TIMEOUT"] : [])]),
  );
  expect(downloads.wrong).toBe(0);
  expect(downloads.right).toBeGreaterThan(REQUESTS / 100);
  expect(started.size).toBeGreaterThan(REQUESTS / 100);

  connect.fault = undefined;
  await expect.poll(() => Promise.all(READS.map((query) => gateway.data(query)))).toEqual(answers);
  await expect.poll(async () => (await fetch(`${gateway.url}/metrics`)).text()).toContain("operations_running 0\n");
  expect(gateway.logs.filter(({ level }) => level >= 50)).toEqual([]);

  // Each run leaves a data set with its key in it, whether or not the gateway heard back.
  const { dataSets } = await gateway.data(
    '{ dataSets(first: 1000) { nodes { records(first: 1) { nodes { value(name: "run") } } } } }',
  );
  const ran = dataSets.nodes.flatMap(({ records }) => records.nodes[0].value ?? []);
  expect(ran).toEqual([...new Set(ran)]);
  expect(ran).toEqual(expect.arrayContaining([...started.keys()]));
}, 180_000);
