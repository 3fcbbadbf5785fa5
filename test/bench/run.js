import { availableParallelism, cpus } from "node:os";
import { CONTENDERS } from "./harness/contenders.js";
import { installPeers } from "./harness/install-peers.js";
import { CONNECTIONS } from "./harness/load.js";
import { parseOptions, usage } from "./harness/options.js";
import { verdictTable } from "./harness/report.js";
import { IS_TINY } from "./harness/size.js";

const conditions = ({ rounds, seconds, gatewayFlags }) =>
  `Node ${process.version} on ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}. ` +
  `Medians of ${rounds} rounds of ${seconds} s, ${CONNECTIONS} connections.` +
  (gatewayFlags.length > 0 ? ` The gateway ran with ${gatewayFlags.join(" ")}.` : "");

async function runScenario(scenario, options) {
  try {
    const { table, verdicts } = await scenario.run(options);
    console.log(`\n## ${scenario.title}\n\n${table}`);
    return verdicts;
  } catch (error) {
    // The other scenarios are still worth their minutes.
    console.error(error);
    return [{ subject: "the scenario", target: "runs to its end", measured: "failed", met: false, isFailure: true }];
  }
}

async function main() {
  installPeers();
  // Imported late, because the scenarios need the peers.
  const { SCENARIOS } = await import("./scenarios/index.js");
  const known = { scenarios: Object.keys(SCENARIOS), contenders: CONTENDERS.map(({ name }) => name) };
  const options = parseOptions(process.argv.slice(2), known);
  if (options.help) return console.log(usage(known));

  const runnable = options.scenarios.filter(
    (name) => !SCENARIOS[name].gatewayOnly || options.contenders.includes("gateway"),
  );
  if (runnable.length === 0) throw new Error("These scenarios measure the gateway alone. Add it to --only.");

  console.log(`# Benchmark\n\n${conditions(options)}`);
  const verdicts = [];
  for (const name of runnable) {
    console.error(`Running ${name}, at ${Math.round(process.uptime())} s`);
    for (const verdict of await runScenario(SCENARIOS[name], options)) verdicts.push({ scenario: name, ...verdict });
  }
  const judged = IS_TINY ? verdicts.filter(({ isFailure }) => isFailure) : verdicts;
  console.log(
    `\n## Targets\n\n${judged.length > 0 ? verdictTable(judged) : "Nothing failed. A tiny run judges no target."}`,
  );
  if (!judged.every(({ met }) => met)) process.exitCode = 1;
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
