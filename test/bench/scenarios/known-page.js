// How long one caller waits for a page of a set that was read a moment ago, where the round trips to Connect dominate.

import { isDeepStrictEqual } from "node:util";
import { CONTENDERS } from "../harness/contenders.js";
import { atMost, figure, showProgress, table } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { median } from "../harness/statistics.js";
import { withTestbed } from "../harness/testbed.js";
import { LATENCY_MS, timed } from "./callers.js";
import { recordPage } from "./requests.js";

const PAGE_SIZE = 20;
const WARM_UPS = sized(50, 1);
const SAMPLES = sized(100, 2);

async function race(testbed, options) {
  const request = recordPage(PAGE_SIZE);
  const expected = await testbed.startRestClient().query(request);
  const chosen = CONTENDERS.filter(
    ({ name, isRival }) => options.contenders.includes(name) && (isRival || name === "gateway"),
  );
  const contenders = [];
  for (const contender of sized(chosen, chosen.slice(0, 2))) {
    showProgress(`warming up ${contender.label}`);
    const instance = await contender.start(testbed);
    for (let n = 0; n < WARM_UPS; n++) await instance.send(request);
    if (!isDeepStrictEqual(await instance.query(request), expected))
      throw new Error(`${contender.label} gave another answer.`);
    contenders.push({ ...contender, instance, times: [] });
  }
  // In turns, so that a drift in the machine's speed falls on all alike.
  for (let n = 0; n < SAMPLES; n++) {
    for (const { instance, times } of contenders) times.push(await timed(() => instance.send(request)));
  }
  return contenders.map((contender) => ({ ...contender, ms: median(contender.times) }));
}

export const knownPage = {
  title: `A page of ${PAGE_SIZE} from a set that was just read, ${LATENCY_MS} ms a call`,
  async run(options) {
    const results = await withTestbed({ ...options, latencyMs: LATENCY_MS }, (testbed) => race(testbed, options));
    const gateway = results.find(({ isRival }) => !isRival);
    const [fastest] = results.filter(({ isRival }) => isRival).sort((a, b) => a.ms - b.ms);
    return {
      table: table(results, { Contender: ({ label }) => label, "Median, ms": ({ ms }) => figure(ms, 1) }),
      verdicts:
        gateway && fastest
          ? [atMost(`time against the fastest rival, ${fastest.label}`, gateway.ms / fastest.ms, 0.65, "x", 2)]
          : [],
    };
  },
};
