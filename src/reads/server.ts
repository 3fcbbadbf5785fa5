/** What is read about the server as a whole. */
import type { Reads } from "./reads.js";

export const serverVersion = (reads: Reads) =>
  reads.once("version", () => reads.upstream.connect.version.ask(reads.task));

export const serverServices = (reads: Reads) =>
  reads.once("services", () => reads.upstream.connect.services(reads.task));

export const catalogProgress = (reads: Reads) =>
  reads.once("catalog", () => reads.upstream.catalog.progress((type) => reads.sets(type)));
