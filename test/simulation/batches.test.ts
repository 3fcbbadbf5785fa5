/** The promises of docs/batches.md, checked against the sandbox's outbox while everything around it fails. */
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { CREATE, DISCARD, inputOf, printedBy, RELEASE, roomOf } from "../batches/support.js";
import { range } from "../graph/graph.js";
import { startGateway } from "../support/quick.js";
import { describeWithRedis } from "../support/redis.js";
import { SOAK } from "../support/soak.js";
import { callersOf } from "./callers.js";
import { chanceFrom } from "./chance.js";
import { breachesOf, mailingsOf, STEPS } from "./mailings.js";
import { ACCOUNT, startPlant } from "./plant.js";
import { hasForgedSuccess } from "./promises.js";

const SEEDS = process.env.SEED ? [Number(process.env.SEED)] : SOAK ? [1, 2, 3, 4, 5, 6] : [2];
const ROUNDS = SOAK ? 3 : 1;
const AT_ONCE = SOAK ? 8 : 4;
const VERSIONS = ["2019.1", "2024.2", "2021.2"];

const BATCHES = "query ($status: [PrintBatchStatus!]) { printBatches(first: 1000, status: $status) { nodes { id } } }";
const STORY = `query ($id: ID!) { contentItem(id: $id) { printState printBatches { status outputCreation { id } } } }`;

/** Each round has every disaster once, and a kill at every step, in an order that the seed picks. */
async function wreakHavoc(plant, chance, rounds) {
  const kills = Object.values(STEPS).map((isAt) => () => plant.killAt(isAt));
  const left = range(rounds).flatMap(() => [...plant.disasters, ...kills]);
  const count = left.length;
  while (left.length > 0) {
    await sleep(chance.below(1500));
    await left.splice(chance.below(left.length), 1)[0]();
  }
  return count;
}

async function simulate({ seed, rounds = ROUNDS, ...setting }) {
  const chance = chanceFrom(seed);
  const version = VERSIONS[seed % VERSIONS.length];
  const plant = await startPlant({ version, ...setting }, chance.fork());
  plant.proxy.isFaulty = rounds > 0;
  const callers = callersOf(plant);
  const account = { connectUsername: ACCOUNT.username, connectPassword: ACCOUNT.password };
  const { letters, codes, mail } = mailingsOf(
    roomOf(await startGateway(plant.sandbox.url, account)),
    callers,
    chance.fork(),
  );

  let disasters;
  const havoc = wreakHavoc(plant, chance.fork(), rounds).then((count) => (disasters = count));
  async function keepMailing() {
    do await mail();
    while (disasters === undefined);
  }
  await Promise.all([havoc, ...range(AT_ONCE).map(keepMailing)]);
  plant.proxy.isFaulty = false;

  async function ask(query, variables) {
    const { data, errors } = await callers.http({ query, variables });
    expect(errors).toBeUndefined();
    return Object.values(data)[0];
  }
  const batchesThatAre = async (...status) => (await ask(BATCHES, { status })).nodes;
  const untilAtRest = async () => {
    const patience = { timeout: 120_000, interval: 250 };
    await expect.poll(() => batchesThatAre("ASSEMBLING", "DELIVERING"), patience).toEqual([]);
    await expect
      .poll(() => ask("{ operations(status: [RUNNING]) { totalCount } }"), patience)
      .toEqual({ totalCount: 0 });
  };
  await untilAtRest();
  // Whatever is said to be waiting goes out now, and must not have gone before.
  for (const { id } of await batchesThatAre("READY")) await ask(DISCARD, { id });
  const { id } = await ask(CREATE, { input: inputOf(), options: { waitSeconds: 60 } });
  await ask(RELEASE, { id });
  await untilAtRest();

  const printed = (await printedBy(plant.sandbox)).flat();
  const stories = [];
  for (const letter of letters) {
    const { printState, printBatches } = await ask(STORY, { id: letter.id });
    for (const batch of printBatches)
      batch.isForged = hasForgedSuccess({ calls: plant.proxy.callsFor(batch.outputCreation?.id) });
    stories.push({
      ...letter,
      printState,
      printBatches,
      printed: printed.filter((name) => name === letter.name).length,
    });
  }
  const broken = stories
    .map((story) => ({ breaches: breachesOf(story), ...story }))
    .filter(({ breaches }) => breaches.length > 0);
  const figures = {
    seed,
    version,
    disasters,
    faults: plant.proxy.faults,
    letters: letters.length,
    printed: printed.length,
  };
  figures.withdrawn = stories.filter(({ isWithdrawn }) => isWithdrawn).length;
  figures.reprinted = stories.filter((story) => story.printed > 1).length;
  for (const status of ["DELIVERED", "IN_DOUBT", "DISCARDED"]) figures[status] = (await batchesThatAre(status)).length;
  if (SOAK || process.env.SEED) console.log(JSON.stringify({ ...figures, broken: broken.length }));
  return { stories, broken, codes, figures };
}

for (const seed of SEEDS) {
  const [storeName, describeStore] = seed % 2 ? ["Redis", describeWithRedis] : ["SQLite", describe];
  describeStore(`a print room on ${storeName}, in which everything fails`, () => {
    it(`prints each letter once, with seed ${seed}`, { timeout: 900_000 }, async () => {
      const { stories, broken, codes, figures } = await simulate({ seed, storeName });
      expect(broken).toEqual([]);
      expect([...codes]).not.toContain("INTERNAL_SERVER_ERROR");
      expect(stories.filter(({ printState }) => !["RELEASED", "WITHDRAWN"].includes(printState))).toEqual([]);
      // A gateway that refused everything would break no promise.
      for (const status of ["DELIVERED", "IN_DOUBT", "DISCARDED"]) expect(figures[status], status).toBeGreaterThan(0);
    });
  });
}

it("notices when the reservation is not atomic", { timeout: 300_000 }, async () => {
  const preload = new URL("no-atomic-reservation.js", import.meta.url);
  const { broken } = await simulate({ seed: 2, storeName: "SQLite", rounds: 0, preload });
  expect(broken.flatMap(({ breaches }) => breaches)).toContain("It went twice without a reprint.");
});
