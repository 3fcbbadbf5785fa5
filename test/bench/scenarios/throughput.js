// Every contender answers the same query over the same stand-in, in interleaved rounds.

import { isDeepStrictEqual } from "node:util";
import { CONTENDERS } from "../harness/contenders.js";
import { CONNECTIONS, mapConcurrently, runLoad } from "../harness/load.js";
import { figure, MB, noFailures, percent, showProgress, table, under } from "../harness/report.js";
import { median, medianRatio, percentile, sum } from "../harness/statistics.js";
import { withTestbed } from "../harness/testbed.js";

const BUSIEST_STAND_IN_PERCENT = 80;

/** Sent concurrently, because a contender that merges reads across requests could mix up their answers. */
async function checkAnswers(contenders, reference, nextRequest) {
  const requests = Array.from({ length: 3 * CONNECTIONS }, nextRequest);
  const expected = await mapConcurrently(requests, reference.query);
  for (const { label, instance } of contenders) {
    const answers = await mapConcurrently(requests, instance.query);
    const wrong = answers.findIndex((answer, index) => !isDeepStrictEqual(answer, expected[index]));
    if (wrong >= 0)
      throw new Error(`${label} gave another answer: ${firstDifference(answers[wrong], expected[wrong])}`);
  }
}

function firstDifference(answer, expected) {
  const [got, wanted] = [JSON.stringify(answer), JSON.stringify(expected)];
  let at = 0;
  while (at < got.length && got[at] === wanted[at]) at++;
  const excerpt = (text) => text.slice(Math.max(0, at - 60), at + 60);
  return `expected ${excerpt(wanted)}, got ${excerpt(got)}`;
}

async function timeRound({ label, instance }, standIn, nextRequest, seconds) {
  const readCounters = async () => ({
    calls: await standIn.calls(),
    standInCpu: (await standIn.usage()).cpuSeconds,
    // The REST client runs inside this process, so it has no figures of its own.
    own: await instance.usage?.(),
  });

  const before = await readCounters();
  const load = await runLoad(seconds, () => instance.send(nextRequest()));
  const after = await readCounters();
  if (load.failures.count > 0) showProgress(`${label}: ${load.failures.first}`);

  const answered = load.latenciesMs.length;
  return {
    rate: answered / load.seconds,
    p99: percentile(load.latenciesMs, 0.99),
    calls: (after.calls - before.calls) / answered,
    cpuMs: (1000 * (after.own?.cpuSeconds - before.own?.cpuSeconds)) / answered,
    standInShare: (after.standInCpu - before.standInCpu) / load.seconds,
    peakRss: after.own?.peakRss,
    failures: load.failures.count,
  };
}

function summarise({ rounds, ...contender }) {
  const each = (key) => rounds.map((round) => round[key]);
  return {
    ...contender,
    ...Object.fromEntries(["rate", "p99", "calls", "cpuMs", "standInShare"].map((key) => [key, median(each(key))])),
    rates: each("rate"),
    cpuTimes: each("cpuMs"),
    peakRss: rounds.at(-1).peakRss,
    failures: sum(each("failures")),
  };
}

async function race(testbed, nextRequest, options) {
  const contenders = [];
  for (const contender of CONTENDERS.filter(({ name }) => options.contenders.includes(name))) {
    contenders.push({ ...contender, instance: await contender.start(testbed), rounds: [] });
  }

  showProgress("warming up");
  for (const { instance } of contenders) await runLoad(options.seconds, () => instance.send(nextRequest()));
  // After the warm-up, so that what is checked is the compiled path that will be timed.
  await checkAnswers(contenders, testbed.startRestClient(), nextRequest);

  for (let round = 0; round < options.rounds; round++) {
    showProgress(`round ${round + 1} of ${options.rounds}`);
    // Each round starts one contender further on, so that none always has the same place.
    for (let turn = 0; turn < contenders.length; turn++) {
      const contender = contenders[(round + turn) % contenders.length];
      contender.rounds.push(await timeRound(contender, testbed.standIn, nextRequest, options.seconds));
    }
  }
  return contenders.map(summarise);
}

function judge(results, fastestRival, target) {
  const gateway = results.find(({ name }) => name === "gateway");
  // The REST client is left out: with no server in between, it is meant to run into the stand-in.
  const servers = results.filter(({ name }) => name !== "rest");
  const standInPercent = 100 * Math.max(0, ...servers.map(({ standInShare }) => standInShare));
  const verdicts = [
    noFailures("failed requests", sum(results.map(({ failures }) => failures))),
    under("the stand-in's use of one core, under the busiest server", standInPercent, BUSIEST_STAND_IN_PERCENT, "%"),
  ];
  if (!target || !gateway || !fastestRival) return verdicts;
  const ratio = medianRatio(gateway.rates, fastestRival.rates);
  return [target(`rate against the fastest rival, ${fastestRival.label}`, ratio, 1, "x", 2), ...verdicts];
}

/** `target` is the verdict that compares the gateway with the fastest rival: `atLeast` or `over`. */
export const throughput = ({ title, nextRequest, latencyMs, target, skipped = [] }) => ({
  title,
  async run(options) {
    const contenders = options.contenders.filter((name) => !skipped.includes(name));
    const results = await withTestbed({ ...options, latencyMs }, (testbed) =>
      race(testbed, nextRequest, { ...options, contenders }),
    );
    const [fastestRival] = results.filter(({ isRival }) => isRival).sort((a, b) => medianRatio(b.rates, a.rates) - 1);
    const againstRival = (key) => (result) => figure(fastestRival && medianRatio(result[key], fastestRival[key]), 2);
    return {
      table: table(results, {
        Contender: ({ label }) => label,
        "Requests/s": ({ rate }) => figure(rate),
        "Range of rounds": ({ rates }) => `${figure(Math.min(...rates))}-${figure(Math.max(...rates))}`,
        "Against fastest rival": againstRival("rates"),
        "p99 ms": ({ p99 }) => figure(p99, 1),
        "Calls/request": ({ calls }) => figure(calls, 2),
        "CPU ms/request": ({ cpuMs }) => figure(cpuMs, 3),
        "CPU against that rival": againstRival("cpuTimes"),
        "Peak MB": ({ peakRss }) => figure(peakRss / MB),
        "Stand-in CPU": ({ standInShare }) => percent(standInShare),
        Failed: ({ failures }) => figure(failures),
      }),
      verdicts: judge(results, fastestRival, target),
    };
  },
});
