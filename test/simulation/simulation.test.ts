/** The promises of docs/operations.md and docs/webhooks.md, checked against what was delivered while everything fails. */
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { describeWithRedis } from "../support/redis.js";
import { SOAK } from "../support/soak.js";
import { callersOf } from "./callers.js";
import { chanceFrom } from "./chance.js";
import { webhookBreaches } from "./failing-receiver.js";
import { orderOf, prepareOrders, runMainJob } from "./orders.js";
import { startPlant } from "./plant.js";
import { breachesOf, causeOfLoss } from "./promises.js";

const ORDERS = SOAK ? 1000 : 100;
const SEEDS = process.env.SEED ? [Number(process.env.SEED)] : SOAK ? [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] : [1, 2, 3];
const AT_ONCE = SOAK ? 40 : 20;
const VERSIONS = ["2019.1", "2024.2", "2021.2"];

const OPERATIONS = `query ($after: String, $isOver: Boolean!) {
  operations(first: 1000, after: $after) {
    pageInfo { endCursor }
    nodes {
      id label status external ranToEnd startedAt finishedAt error { message } stampError webhooks { status }
      result @include(if: $isOver) { jobSet { properties { value } } }
    }
  }
}`;

async function listOperations(callers, isOver = false) {
  const operations = [];
  for (let after; after !== null;) {
    const { nodes, pageInfo } = (await callers.http({ query: OPERATIONS, variables: { after, isOver } })).data
      .operations;
    operations.push(...nodes);
    after = pageInfo.endCursor;
  }
  return operations;
}

/**
 * Each kind of disaster comes once in each round, in an order that the seed picks. The first round is always whole.
 * Each waits for some orders to be placed, or a slow machine would do little but restart.
 */
async function wreakHavoc(disasters, chance, unplaced) {
  let count = 0;
  for (const left = []; count < disasters.length || unplaced() > 0; count++) {
    if (left.length === 0) left.push(...disasters);
    await sleep(chance.below(500));
    const nextAt = Math.max(0, unplaced() - AT_ONCE / 2);
    await left.splice(chance.below(left.length), 1)[0]();
    while (unplaced() > nextAt) await sleep(20);
  }
  return count;
}

/** The outbox keeps only the latest deliveries, so it is read as it fills. */
function deliveryCounter(sandbox) {
  const seen = new WeakSet();
  const counts = new Map();
  return () => {
    for (const delivery of sandbox.outbox.filter((entry) => !seen.has(entry))) {
      seen.add(delivery);
      counts.set(orderOf(delivery), (counts.get(orderOf(delivery)) ?? 0) + 1);
    }
    return counts;
  };
}

/** Runs a plant to its end. Gives the stories that break a promise, the main job's text, and figures. */
async function simulate({ seed, orderCount = ORDERS, ...setting }) {
  const chance = chanceFrom(seed);
  const version = VERSIONS[seed % VERSIONS.length];
  const plant = await startPlant({ version, ...setting }, chance.fork());
  const callers = callersOf(plant);
  const drawOrder = await prepareOrders(plant.sandbox, version);
  const countDeliveries = deliveryCounter(plant.sandbox);
  const orders = Array.from({ length: orderCount }, (_, index) => drawOrder(`order-${index}`, chance));

  const waiting = orders.values();
  let unplaced = orderCount;
  async function placeOrders() {
    for (const order of waiting) {
      await order.place(callers);
      unplaced--;
      countDeliveries();
      // A refusal is quick. Without a pause, one outage would use up most of the orders.
      if (order.ids.size === 0) await sleep(500);
    }
  }
  const [disasters, pdfText] = await Promise.all([
    wreakHavoc(plant.disasters, chance.fork(), () => unplaced),
    runMainJob(`Customer${seed}`, callers),
    ...Array.from({ length: AT_ONCE }, placeOrders),
  ]);
  plant.proxy.isFaulty = false;

  const isOpen = ({ status, stampError, webhooks }) =>
    status === "RUNNING" || stampError || webhooks.some((delivery) => delivery.status === "PENDING");
  await expect
    .poll(async () => (await listOperations(callers)).filter(isOpen), { timeout: 120_000, interval: 250 })
    .toEqual([]);
  const listed = await listOperations(callers, true);
  const delivered = countDeliveries();
  const stories = orders.map((order) => {
    const operations = listed.filter(({ label }) => label === order.name);
    const [operation] = operations;
    const calls = plant.proxy.callsFor(operation?.id);
    return {
      order,
      operations,
      operation,
      deliveries: delivered.get(order.name) ?? 0,
      calls,
      incidents: plant.incidents,
    };
  });
  const broken = stories
    .map((story) => ({ breaches: breachesOf(story), ...story }))
    .filter(({ breaches }) => breaches.length > 0);
  const own = listed.filter(({ external }) => !external);
  broken.push(...webhookBreaches(own, plant.receiver));
  const webhooks = { ends: own.length, webhookRequests: plant.receiver.requests.length };
  const figures = { seed, version, ...setting, disasters, faults: plant.proxy.faults, ...webhooks, ...tally(stories) };
  if (SOAK || process.env.SEED) console.log(JSON.stringify({ ...figures, broken: broken.length }));
  return { broken, pdfText, figures };
}

function tally(stories) {
  const counts = {};
  for (const story of stories) {
    const { order, operation, deliveries } = story;
    const traits = [deliveries > 0 && "delivered", operation?.status, operation && order.kind];
    if (order.isTagged && operation?.result?.jobSet) traits.push("tagged");
    if (operation?.status === "LOST")
      traits.push(causeOfLoss(story) ?? "unexplained", operation.ranToEnd && "ranToEnd");
    for (const trait of traits.filter(Boolean)) counts[trait] = (counts[trait] ?? 0) + 1;
  }
  return counts;
}

for (const seed of SEEDS) {
  const [storeName, describeStore] = seed % 2 ? ["Redis", describeWithRedis] : ["SQLite", describe];
  describeStore(`a print plant on ${storeName}, in which everything fails`, () => {
    it(`keeps every promise over ${ORDERS} starts, with seed ${seed}`, { timeout: 900_000 }, async () => {
      const { broken, pdfText, figures } = await simulate({ seed, storeName });
      expect(broken).toEqual([]);
      expect(pdfText).toContain(`Customer${seed}`);
      // A gateway that refused everything would break no promise. A slow machine loses more orders to each disaster.
      const least = { delivered: ORDERS / 5, SUCCEEDED: ORDERS / 10, ...(SOAK && { FAILED: 10, rerun: 10 }) };
      for (const [trait, count] of Object.entries(least))
        expect(figures[trait] ?? 0, `${trait} in ${JSON.stringify(figures)}`).toBeGreaterThan(count);
    });
  });
}

it.runIf(SOAK)("notices when a third of good results are thrown away", { timeout: 900_000 }, async () => {
  const { broken } = await simulate({ seed: 2, storeName: "SQLite", orderCount: 200, thrownAway: 1 / 3 });
  expect(broken.flatMap(({ breaches }) => breaches)).toContain("It is lost, and no fault explains that.");
});
