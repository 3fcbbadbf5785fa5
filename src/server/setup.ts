/** Turns settings into the parts that they describe. */
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { credentialsOf, SetupError, type Config } from "../config.js";
import type { CallObserver } from "../connect/http/call.js";
import { createConnect, type Connect } from "../connect/client.js";
import { readCertificates } from "./settings-files.js";

export const makeTemporaryDirectory = () =>
  mkdtemp(join(tmpdir(), "connect-gateway-")).catch(({ code }: NodeJS.ErrnoException) => {
    const variable = process.platform === "win32" ? "TEMP" : "TMPDIR";
    throw new SetupError(
      `The temporary folder ${tmpdir()} cannot be written (${code}). Set ${variable} to one that can.`,
    );
  });

export function connectFor(config: Config, url: string, spoolDirectory: string, observer?: CallObserver): Connect {
  const { connectCaFile: caFile } = config;
  return createConnect({
    url,
    credentials: credentialsOf(config),
    ca: caFile && readCertificates("CONNECT_CA_FILE", caFile),
    version: config.connectVersion,
    searchDialect: config.connectSearchDialect,
    dateUnits: {
      read: config.connectDateUnit,
      write: config.connectWriteDateUnit ?? config.connectDateUnit,
      inline: config.connectInlineDateUnit ?? config.connectDateUnit,
    },
    concurrency: config.connectConcurrency,
    renderConcurrency: config.connectRenderConcurrency,
    timeoutMs: config.connectTimeoutMs,
    resultTimeoutMs: config.connectResultTimeoutMs,
    streamTimeoutMs: config.connectStreamTimeoutMs,
    smtp: {
      host: config.smtpHost,
      user: config.smtpUser,
      password: config.smtpPassword,
      startTls: config.smtpStarttls,
      sender: config.smtpSender,
    },
    spoolDirectory,
    observer,
  });
}
