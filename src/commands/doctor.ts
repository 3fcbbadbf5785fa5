import { appendFile, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { extname, resolve } from "node:path";
import { SetupError, type Config } from "../config.js";
import { examine } from "../connect/doctor/doctor.js";
import type { Finding } from "../connect/doctor/finding.js";
import { runTrial, type TrialInput, type TrialOptions } from "../connect/doctor/trial.js";
import { connectFor, makeTemporaryDirectory } from "../server/setup.js";
import { examineStore } from "../server/state.js";

const REPORT_FORMAT = 1;
const INPUT_FLAGS = ["data-file", "mapping-config", "template", "output-preset"] as const;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"];

type InputFlag = (typeof INPUT_FLAGS)[number];
export type DoctorFlags = Partial<Record<InputFlag | "report", string>> & { trial?: boolean };

/** A file here wins over one of that name in Connect's file store. */
async function readInput(flags: DoctorFlags, flag: InputFlag): Promise<TrialInput> {
  const given = flags[flag] ?? "";
  const content = await readFile(given).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === "ENOENT" && !/[/\\]/.test(given)) return undefined;
    throw new SetupError(`--${flag} must name a readable file, and ${given} is not one (${code}).`);
  });
  if (!content) return given;
  if (content.length === 0) throw new SetupError(`--${flag} names ${given}, which is empty.`);
  if (flags.report !== undefined && resolve(flags.report) === resolve(given))
    throw new SetupError(`--report would overwrite ${given}. Choose another name.`);
  return { extension: /^\.[\w-]+$/.exec(extname(given))?.[0] ?? "", content };
}

async function readInputs(flags: DoctorFlags): Promise<TrialOptions["inputs"] | undefined> {
  const list = (names: InputFlag[]) => names.map((flag) => `--${flag}`).join(", ");
  if (!flags.trial) {
    const given = INPUT_FLAGS.filter((flag) => flags[flag] !== undefined);
    if (given.length > 0) throw new SetupError(`Add --trial to use ${list(given)}.`);
    return undefined;
  }
  const missing = INPUT_FLAGS.filter((flag) => !flags[flag]);
  if (missing.length > 0) throw new SetupError(`--trial needs ${list(missing)}. See --help.`);
  return {
    dataFile: await readInput(flags, "data-file"),
    config: await readInput(flags, "mapping-config"),
    template: await readInput(flags, "template"),
    preset: await readInput(flags, "output-preset"),
  };
}

const lineOf = ({ outcome, check, found, said, remedy }: Finding, width: number) =>
  [outcome.padEnd(5), check.padEnd(width), found, said, remedy].filter(Boolean).join(" ");

/** Leaves out `said`, since Connect's own words may quote data. */
function reportOf(findings: Finding[]): string {
  const entries = findings.map(({ check, outcome, found, remedy }) => ({ check, outcome, found, remedy }));
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  return `${JSON.stringify({ format: REPORT_FORMAT, gateway: version, findings: entries }, null, 2)}\n`;
}

/** Checks the server at CONNECT_URL, prints what it finds, and gives the exit code. */
export async function doctor(config: Config, flags: DoctorFlags): Promise<number> {
  const { connectUrl: url, connectSearchDialect: searchDialect, connectResultTimeoutMs: timeoutMs } = config;
  if (!url) throw new SetupError("Set CONNECT_URL to the server to check, such as http://localhost:9340.");
  const inputs = await readInputs(flags);
  if (flags.report !== undefined) {
    await appendFile(flags.report, "").catch(({ code }: NodeJS.ErrnoException) => {
      throw new SetupError(`--report must name a writable file, and ${flags.report} is not one (${code}).`);
    });
  }

  const findings: Finding[] = [];
  const printer = (width: number) => (finding: Finding) => {
    findings.push(finding);
    console.log(lineOf(finding, width));
  };
  const interruption = new AbortController();
  const spool = await makeTemporaryDirectory();
  try {
    const connect = connectFor(config, url, spool);
    const setup = { tls: /^https/i.test(url), login: !!config.connectUsername };
    for await (const finding of examine(connect, setup)) printer(10)(finding);
    (await examineStore(config, url)).forEach(printer(10));

    if (inputs && findings.some(({ check, outcome }) => check === "Login" && outcome === "ok")) {
      // Neither Ctrl+C nor a closed pipe may end the process before the trial has cleaned up.
      for (const signal of SIGNALS) process.on(signal, () => interruption.abort());
      process.stdout.on("error", () => interruption.abort());
      console.log(`\n      ${"Fact".padEnd(22)} What was found, and what mends it`);
      await runTrial(connect, { inputs, searchDialect, timeoutMs, signal: interruption.signal }, printer(22));
    }
    await connect.close();
  } finally {
    await rm(spool, { recursive: true, force: true });
  }
  if (flags.report !== undefined) await writeFile(flags.report, reportOf(findings));
  return interruption.signal.aborted || findings.some(({ outcome }) => outcome === "fail") ? 1 : 0;
}
