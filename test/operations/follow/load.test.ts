import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished, vi } from "vitest";
import { QUICK, setUp } from "../../support/quick.js";
import { afterCalls, count, follow, gauge, isList, isProgress, isResult, map, until } from "../support.js";

const times = (length, make) => Promise.all(Array.from({ length }, (_, n) => make(n)));

it("answers reads while more results block than there are connections for reads", async () => {
  const { connect, sandbox, ...client } = await setUp({ connectConcurrency: 2 });
  const release = sandbox.holdOperations();
  // Progress says 404 too early, so each result call blocks until the end.
  connect.fault = (call) =>
    isProgress(call) ? { status: 404, body: "The specified Operation refers to a missing resource" } : undefined;
  await times(70, () => map(client));
  await until(() => count(connect, isResult) >= 64);

  const { dataSets } = await client.data("{ dataSets(first: 1) { nodes { records(first: 2) { nodes { values } } } } }");
  expect(dataSets.nodes[0].records.nodes).toHaveLength(2);
  expect((await client.upload("a,b\n1,2", { name: "more.csv" })).status).toBe(201);
  release();
  await expect.poll(() => gauge(client, "operations_running")).toBe(0);
  const { operations } = await client.data("{ operations(status: [SUCCEEDED]) { totalCount } }");
  expect([operations.totalCount, count(connect, isResult)]).toEqual([70, 70]);
});

it(
  "makes one list call and a capped number of progress calls for 200 operations and 1,000 subscribers, and none when idle",
  { timeout: 90_000 },
  async () => {
    const { connect, sandbox, ...client } = await setUp();
    // All rest at 100, which is the costliest state: any of them may have ended.
    const release = sandbox.holdOperations();
    const operations = await times(200, () => map(client));
    const sockets = await times(10, () => client.ws());
    const query = "subscription ($id: ID!) { operationProgress(id: $id) { status progress } }";
    const subscriptions = await times(1000, (n) => follow(sockets[n % 10], query, { id: operations[n % 200].id }));
    await until(() => subscriptions.every(({ states }) => states.at(-1)?.progress === 100));
    await until(() => new Set(connect.calls.filter(isProgress).map(({ path }) => path)).size === 200);
    expect([await gauge(client, "operations_running"), await gauge(client, "subscribers")]).toEqual([200, 1000]);

    // With no time to earn more, only the first burst of repeats is allowed, however many polls go by.
    const stopped = vi.spyOn(performance, "now").mockReturnValue(performance.now());
    onTestFinished(() => stopped.mockRestore());
    await afterCalls(connect, isList, 2);
    connect.forgetCalls();
    await afterCalls(connect, isList, 10);
    expect(connect.calls.filter((call) => !isList(call)).length).toBeLessThanOrEqual(5);
    stopped.mockRestore();

    release();
    const ends = await Promise.all(subscriptions.map(({ ended }) => ended));
    expect(ends.map(({ status }) => status)).toEqual(Array(1000).fill("SUCCEEDED"));
    expect(count(connect, isResult)).toBe(200);
    expect(await gauge(client, "subscribers")).toBe(0);
    // Silence shows only over time: this spans two of the slowest polls.
    await until(
      async () => (connect.forgetCalls(), await sleep(2.2 * QUICK.slowestPollMs), connect.calls.length === 0),
    );
  },
);
