/** A print room's callers, who race each other for the same letters, and the promises of docs/batches.md. */
import { setTimeout as sleep } from "node:timers/promises";
import {
  CREATE,
  DISCARD,
  inputOf,
  isJobStart,
  isOutputStart,
  RELEASE,
  reprintOf,
  WITHDRAW,
} from "../batches/support.js";
import { PDF_PRESET, range } from "../graph/graph.js";
import { withRetries } from "./callers.js";

const LETTERS_IN_A_SET = 4;
const DELIVER = `mutation ($jobSetId: ID!) {
  startOutputCreation(input: { preset: "${PDF_PRESET}", source: { jobSetId: $jobSetId }, createOnly: false }) { id } }`;

/** The calls to Connect that mark a batch's steps. Gateways are killed at each. */
export const STEPS = {
  stamp: ({ route }) => route === "PUT /entity/contentitems/properties",
  jobStart: isJobStart,
  jobResult: ({ route }) => route.includes("/jobcreation/getResult"),
  jobSetStamp: ({ route }) => route === "PUT /entity/jobsets/{id}/properties",
  jobCheck: ({ route }) => route === "GET /entity/jobs/{id}/contents",
  releaseCheck: ({ route, body }) => route === "PUT /entity/find" && body.entity === "CONTENTITEMS",
  outputStart: isOutputStart,
  outputResult: ({ route }) => /\/outputcreation\/get(Managed)?Result/.test(route),
};

/** `writer` makes letters past the faults. `letters` fills with each one's story, and `mail` runs one more mailing. */
export function mailingsOf(writer, callers, chance) {
  const letters = [];
  const sets = [];
  const codes = new Set();
  let written = 0;

  async function send(query, variables) {
    const { data, errors = [] } = await callers[chance.pick(["http", "ws", "sse"])]({ query, variables });
    for (const { extensions } of errors) codes.add(extensions?.code);
    return data;
  }

  const create = (input, idempotencyKey) =>
    withRetries(async () => (await send(CREATE, { input, options: { idempotencyKey, waitSeconds: 10 } }))?.batch, 3);

  async function settle({ id, jobSet }) {
    const release = () => send(RELEASE, { id, options: { waitSeconds: 10 } });
    const [first] = await Promise.all([
      release(),
      sleep(chance.below(300)).then(release),
      chance.happens(0.15) && send(DISCARD, { id }),
      jobSet && chance.happens(0.3) && send(DELIVER, { jobSetId: jobSet.id }),
    ]);
    if (!first?.batch && !(await release())?.batch) await send(DISCARD, { id });
  }

  async function batch(name, contentSets) {
    const made = await create(
      inputOf({ orderBy: { field: "Name" } }, contentSets),
      chance.happens(0.5) ? name : undefined,
    );
    if (made && made.status !== "EMPTY") await settle(made);
  }

  async function withdraw(letter) {
    await sleep(chance.below(2000));
    letter.wasAskedBack = true;
    const data = await send(WITHDRAW.replace(" printState", ""), { ids: [letter.id] });
    letter.isWithdrawn = Boolean(data?.items?.[0]);
  }

  async function reprint(letter) {
    letter.reprints++;
    const made = await create(inputOf(reprintOf([letter.id])), `reprint-${letter.id}`);
    if (made) await settle(made);
  }

  async function mail() {
    const numbers = range(LETTERS_IN_A_SET).map(() => written++);
    const set = await writer.write(numbers);
    const own = numbers.map((number, index) => ({ name: `L${number}`, id: set.items[index], reprints: 0 }));
    letters.push(...own);
    sets.push(set.id);
    // The latest sets, so that selections overlap, and what was discarded is taken again.
    const batchers = range(3).map((n) => batch(`${set.id}-${n}`, { idIn: [set.id, ...sets.slice(-1 - n)] }));
    await Promise.all([...batchers, chance.happens(0.5) && withdraw(own[0])]);
    if (chance.happens(0.5)) await reprint(chance.pick(own));
  }

  return { letters, codes, mail };
}

/**
 * Each gives true if a letter's story breaks it. Beside what its callers did, a story has how often it was `printed`, and
 * its `printState` and `printBatches` once the plant is at rest.
 */
const BREACHES = {
  "It went twice without a reprint.": ({ printed, reprints }) => printed > 1 + reprints,
  "It went more often than its batches say.": ({ printed, printBatches }) =>
    printed > printBatches.filter(({ status }) => ["DELIVERED", "IN_DOUBT"].includes(status)).length,
  "It was withdrawn, and went.": ({ printed, isWithdrawn }) => isWithdrawn && printed > 0,
  "Its withdrawal is forgotten.": ({ printState, isWithdrawn }) => isWithdrawn && printState !== "WITHDRAWN",
  "Nobody withdrew it.": ({ printState, wasAskedBack }) => printState === "WITHDRAWN" && !wasAskedBack,
  "Its batch was delivered without it.": ({ printed, printBatches }) =>
    printed < printBatches.filter(({ status, isForged }) => status === "DELIVERED" && !isForged).length,
  "It is held by nothing.": ({ printState, printBatches }) =>
    ["RESERVED", "RELEASED"].includes(printState) && printBatches.length === 0,
};

export const breachesOf = (story) => Object.keys(BREACHES).filter((breach) => BREACHES[breach](story));
