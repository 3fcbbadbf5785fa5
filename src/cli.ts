#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import { credentialsOf, parseConfig, SETTINGS, SetupError, type SettingName } from "./config.js";
import { readVariable, unknownVariables } from "./environment.js";
import { createGateway, createSandbox } from "./index.js";
import { ALL_VERSIONS } from "./sandbox/versions.js";
import { toError } from "./shared/errors.js";

const SANDBOX_PORT = 9340;
const GENERAL_CURE = "Check that it is installed whole, on Node 20.19 or later. GATEWAY_LOG_LEVEL=debug shows more.";

const USAGE = `Usage: connect-gateway [command] [flags]

Commands:
  serve     Run the gateway (the default). With no CONNECT_URL, a built-in sandbox answers.
  sandbox   Run the sandbox alone, on port ${SANDBOX_PORT}.
              --connect-version VERSION   the version to behave like (2024.2)
              --empty                     leave out the samples
  doctor    Check the server at CONNECT_URL, changing nothing.
              --trial                     also run one small job, which is never printed, and remove it
              --data-file FILE, --mapping-config FILE, --template FILE, --output-preset FILE
                                          the trial's inputs: paths, or names or ids in Connect's file store
              --report FILE               save the findings, with no customer data
  schema    Print the GraphQL schema that serve would serve.
  model     Print a data model, learned from the server at CONNECT_URL, for GATEWAY_MODELS.
              --data-set ID               from a data set's records
              --template NAME             from a template

  --help, --version

Settings, as environment variables or flags. Secrets have no flag; add _FILE to read one from a file.`;

const flagOf = (variable: string) =>
  variable
    .replace(/^GATEWAY_/, "")
    .toLowerCase()
    .replaceAll("_", "-");

const TABLE = Object.entries(SETTINGS).map(([name, { variable, schema, help, secret }]) => {
  const fallback: unknown = schema.parse(undefined);
  return { name, variable, help, flag: secret ? undefined : flagOf(variable), fallback };
});

function helpText(): string {
  const lines = TABLE.map(({ variable, flag, help, fallback }) => {
    const shown = typeof fallback === "string" || typeof fallback === "number" || typeof fallback === "boolean";
    return `  ${variable}${flag ? `, --${flag}` : ""}\n      ${help}${shown ? ` (${fallback})` : ""}`;
  });
  return [USAGE, ...lines].join("\n");
}

function readCommandLine() {
  const switches = new Set(
    TABLE.filter(({ fallback }) => typeof fallback === "boolean").map(({ flag }) => `--${flag}`),
  );
  // A switch stands alone or takes =true or =false.
  const args = process.argv.slice(2).map((word, index, words) => {
    const hasValue = /^(true|false)$/.test(words[index + 1] ?? "");
    return switches.has(word) && !hasValue ? `${word}=true` : word;
  });
  const flags = Object.fromEntries(TABLE.flatMap(({ flag }) => (flag ? [[flag, { type: "string" } as const]] : [])));
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        ...flags,
        empty: { type: "boolean" },
        "data-set": { type: "string" },
        trial: { type: "boolean" },
        "data-file": { type: "string" },
        "mapping-config": { type: "string" },
        template: { type: "string" },
        "output-preset": { type: "string" },
        report: { type: "string" },
        help: { type: "boolean", short: "h" },
        version: { type: "boolean", short: "v" },
      },
    });
    const given = values as Record<string, string | boolean | undefined>;

    const settings = TABLE.map(
      ({ name, flag }) => [name, (flag && given[flag]) ?? readVariable(name as SettingName, process.env)] as const,
    );
    return { ...values, positionals, settings: Object.fromEntries(settings) };
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(`${(error as Error).message.split(/\.\s/)[0]}. See --help.`);
  }
}

type CommandLine = ReturnType<typeof readCommandLine>;

function closeOnSignal(running: { close(): Promise<void> }): void {
  // Ctrl+C reaches this process twice under npm, so a second signal must not cut the shutdown short.
  let closing: Promise<never> | undefined;
  const stop = () => void (closing ??= running.close().then(() => process.exit(0)));
  // Windows sends SIGHUP when the console closes, and SIGBREAK for Ctrl+Break, which service wrappers use.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"]) process.on(signal, stop);
}

const COMMANDS: Record<string, (line: CommandLine) => Promise<void>> = {
  async serve({ settings, empty }) {
    // Under a burst V8 would decide that records are long-lived, and from then on make them where they cost most to free.
    setFlagsFromString("--no-allocation-site-pretenuring");
    closeOnSignal(await createGateway({ ...settings, sandbox: { empty } }));
  },

  async sandbox({ settings, empty }) {
    const config = parseConfig({ ...settings, port: settings.port ?? SANDBOX_PORT });
    const { host, port, connectVersion } = config;
    const version = ALL_VERSIONS.find((known) => known === connectVersion);
    if (connectVersion && !version)
      throw new SetupError(`CONNECT_VERSION must be one of ${ALL_VERSIONS.toSorted().join(", ")} for the sandbox.`);
    const credentials = credentialsOf(config);
    const sandbox = await createSandbox({ host, port, version, empty, credentials }).catch(
      (error: NodeJS.ErrnoException) => {
        throw error.syscall
          ? new SetupError(`Cannot listen on ${host}:${port} (${error.code}). Change HOST or PORT.`)
          : error;
      },
    );
    closeOnSignal(sandbox);
    console.log(`A sandbox that behaves like Connect ${sandbox.version} is at ${sandbox.url}`);
  },

  async doctor(line) {
    const { doctor } = await import("./commands/doctor.js");
    process.exitCode = await doctor(parseConfig(line.settings), line);
  },

  async schema({ settings }) {
    const config = parseConfig(settings);
    const { printServedSchema } = await import("./graph/schema.js");
    const { modelsFor } = await import("./server/models.js");
    console.log(printServedSchema({ federation: config.federation, models: await modelsFor(config) }));
  },

  async model({ settings, "data-set": dataSet, template }) {
    const { printModel } = await import("./commands/model.js");
    await printModel(parseConfig(settings), { dataSet, template });
  },
};

async function main(): Promise<void> {
  const line = readCommandLine();
  if (line.help) return console.log(helpText());
  if (line.version) {
    const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
      version: string;
    };
    return console.log(version);
  }
  const name = line.positionals.join(" ") || "serve";
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new SetupError(`There is no command ${JSON.stringify(name)}. See --help.`);
  for (const warning of unknownVariables(process.env)) console.error(warning);
  await command(line);
}

try {
  await main();
} catch (error) {
  const { message } = toError(error);
  const line = error instanceof SetupError ? message : `connect-gateway failed: ${message}. ${GENERAL_CURE}`;
  console.error(line.replace(/\s*[\r\n]\s*/g, " "));
  if (process.env.GATEWAY_LOG_LEVEL === "debug" && !(error instanceof SetupError)) console.error(error);
  process.exitCode = 1;
}
