import { parseArgs } from "node:util";
import { sized } from "./size.js";

const FLAGS = {
  rounds: { type: "string", default: sized("5", "1") },
  seconds: { type: "string", default: sized("4", "0.1") },
  minutes: { type: "string", default: sized("10", "0.02") },
  only: { type: "string" },
  "node-flag": { type: "string", multiple: true, default: [] },
  tiny: { type: "boolean" },
  help: { type: "boolean", short: "h" },
};

export const usage = ({ scenarios, contenders }) => `Usage: npm run bench -- [scenario...] [flags]

Scenarios (default: all): ${scenarios.join(", ")}

  --rounds N        Timed rounds (${FLAGS.rounds.default})
  --seconds N       Length of a round (${FLAGS.seconds.default}). Subscribers watch for rounds x seconds.
  --minutes N       Length of the soak (${FLAGS.minutes.default})
  --only A,B        Contenders, from: ${contenders.join(", ")}
  --node-flag=FLAG  A Node flag for the gateway, such as --node-flag=--cpu-prof. May be repeated.
  --tiny            Run at a tiny size, as CI does, to check that the benchmark works. Only failures count.

Results are Markdown on standard output. The exit code is 1 if a target is missed or a scenario fails.`;

function positive(flag, text) {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new Error(`--${flag} must be a number above 0, got "${text}".`);
}

function choose(kind, chosen, known) {
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}". Choose from: ${known.join(", ")}.`);
  return chosen.length > 0 ? chosen : known;
}

export function parseOptions(args, known) {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  return {
    help: values.help,
    scenarios: choose("scenario", positionals, known.scenarios),
    contenders: choose("contender", values.only?.split(",") ?? [], known.contenders),
    rounds: Math.ceil(positive("rounds", values.rounds)),
    seconds: positive("seconds", values.seconds),
    minutes: positive("minutes", values.minutes),
    gatewayFlags: values["node-flag"],
  };
}
