import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { Download } from "../files/download.js";
import type { Files } from "../files/files.js";
import { BINARY_TYPE } from "../http/call.js";
import type { OperationResult } from "./model.js";
import { emptyResult, isPathList, pathsIn } from "./results.js";
import type { Task } from "../../shared/task.js";

const MAX_PATH_LIST_BYTES = 4 * 1024 * 1024;
const MAX_PAGE_LENGTH = 1024 * 1024;
const RENAME_ATTEMPTS = 5;
const RENAME_PAUSE_MS = 50;
const PARTIAL_SUFFIX = ".part";
/** An empty file that marks the partial one as whole. */
const WHOLE_SUFFIX = ".whole";
const EXTENSIONS = [
  ["%PDF", "pdf"],
  ["%!", "ps"],
  ["\x1b", "pcl"],
  ["PK", "zip"],
] as const;

const exists = (path: string) =>
  stat(path).then(
    () => true,
    (error: NodeJS.ErrnoException) => {
      if (error.code === "ENOENT" || error.code === "ENOTDIR") return false;
      throw error;
    },
  );

const startOf = async (path: string) => (await buffer(createReadStream(path, { end: MAX_PATH_LIST_BYTES }))).toString();
const extensionOf = (start: string) => EXTENSIONS.find(([magic]) => start.startsWith(magic))?.[1];

/** Output may be plain text, but then Connect labels it as binary, which no proxy does with a page of its own. */
function isOutput(start: string, contentType = ""): boolean {
  if (extensionOf(start) || start.length > MAX_PAGE_LENGTH) return true;
  if (start === "" || /^\s*<(!doctype )?html/i.test(start)) return false;
  return contentType.startsWith(BINARY_TYPE) || /[^\P{Cc}\s]/u.test(start);
}

/**
 * Older servers hand over output as bytes, once. They go to disk first and from there into the file store,
 * so that a failed upload can be repeated.
 */
export class OutputSpool {
  /** The paths of whole outputs that may still have the partial suffix. */
  readonly #unrenamed = new Set<string>();

  constructor(
    private readonly directory: string,
    private readonly files: Files,
  ) {}

  /** Call before fetching the output: a result must not be used up with nowhere to put it. */
  async prepare(): Promise<void> {
    await mkdir(this.directory, { recursive: true, mode: 0o700 });
  }

  /** True if the operation's whole output is here. */
  async holds(operationId: string): Promise<boolean> {
    const path = this.#pathOf(operationId);
    if (await exists(path + WHOLE_SUFFIX)) this.#unrenamed.add(path);
    return this.#unrenamed.has(path) || exists(path);
  }

  /** Keeps the body if it is output. Otherwise gives it as text: a list of paths, nothing, or a proxy's page. */
  async save(
    operationId: string,
    { body, contentType }: Download,
    declared?: "output" | "paths",
  ): Promise<string | undefined> {
    const path = this.#pathOf(operationId);
    const partial = path + PARTIAL_SUFFIX;
    await pipeline(body, createWriteStream(partial, { mode: 0o600, flush: true }));
    // From here on this is the only copy, so no failure may remove it.
    this.#unrenamed.add(path);
    const start = await startOf(partial).catch(() => undefined);
    if (start === undefined || (declared ? declared === "output" : isOutput(start, contentType))) return undefined;
    await this.discard(operationId);
    return start;
  }

  async publish(operationId: string, task: Task): Promise<OperationResult> {
    const path = await this.#settle(this.#pathOf(operationId));
    const { size } = await stat(path);
    if (size === 0) return emptyResult();
    const start = await startOf(path);
    const extension = extensionOf(start);
    if (!extension && size <= MAX_PATH_LIST_BYTES && isPathList(start))
      return { ...emptyResult(), paths: pathsIn(start) };

    const name = `output-${operationId.replace(/[^\w-]/g, "").slice(0, 40)}.${extension ?? "bin"}`;
    const content = createReadStream(path);
    try {
      const file = await this.files.upload({ kind: "OTHER", name, persistent: false, content, size }, task);
      return { ...emptyResult(), files: [file] };
    } finally {
      content.destroy();
    }
  }

  /** A crash may have left a part behind. */
  async discard(operationId: string): Promise<void> {
    const path = this.#pathOf(operationId);
    this.#unrenamed.delete(path);
    for (const suffix of [WHOLE_SUFFIX, "", PARTIAL_SUFFIX])
      await rm(path + suffix, { force: true, maxRetries: RENAME_ATTEMPTS });
  }

  /** The rename tells the next process that the file is whole. A virus scanner can block it. Gives where the file is. */
  async #settle(path: string): Promise<string> {
    for (let attempt = 0; this.#unrenamed.has(path) && !(await exists(path)); attempt++) {
      if (attempt === RENAME_ATTEMPTS) {
        await writeFile(path + WHOLE_SUFFIX, "").catch(() => undefined);
        return path + PARTIAL_SUFFIX;
      }
      await rename(path + PARTIAL_SUFFIX, path).catch(() => sleep(RENAME_PAUSE_MS));
    }
    return path;
  }

  #pathOf(operationId: string): string {
    return join(this.directory, createHash("sha256").update(operationId).digest("hex"));
  }
}
