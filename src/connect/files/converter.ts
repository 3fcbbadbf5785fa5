import { randomUUID } from "node:crypto";
import { extname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { backoffMs } from "../../shared/async.js";
import { GatewayError, nullIfMissing, quote } from "../../shared/errors.js";
import { SharedTask, type Task } from "../../shared/task.js";
import type { Call, Reply } from "../http/call.js";
import { asId, unexpected } from "../http/decode.js";
import type { Http } from "../http/http.js";
import { fileSegment } from "../identifiers.js";
import { imageParameters, requestImage, type ImageOptions } from "../previews/images.js";
import type { VersionSource } from "../version.js";
import { asDownload, readWhole, tooLargeToRead, type Content } from "./download.js";
import type { FileInfo, Files } from "./files.js";

const MAX_COPY_BYTES = 256 * 2 ** 20;
const CONVERSION_MS = 5 * 60_000;
const POLL_BACKOFF = { firstMs: 20, maxMs: 1000 };

const CONVERTERS = {
  POSTSCRIPT: { route: "pstopdf", since: "2025.2" },
  XPS: { route: "xpstopdf", since: "2026.1" },
};

/** Only the path below the API's root is kept, so that a link cannot lead to another server or service. */
function linksIn({ headers }: Reply): { rel: string; path: string }[] {
  return [...String(headers.link ?? "").matchAll(/<([^>]*)>([^<]*)/g)].flatMap(([, url = "", parameters = ""]) => {
    const base = "http://connect";
    const path = URL.canParse(url, base)
      ? /\/rest\/serverengine(\/.+)/.exec(new URL(url, base).pathname)?.[1]
      : undefined;
    return path ? { rel: /rel="?(\w+)/i.exec(parameters)?.[1]?.toLowerCase() ?? "", path } : [];
  });
}

/** Connect's conversion service: a page of a file as an image, and PostScript or XPS as a PDF. */
export class Converter {
  /** Copies that are in use, by the id of the original. A row of thumbnails shares one. */
  readonly #copies = new Map<string, { id: Promise<string>; task: SharedTask; users: number }>();

  constructor(
    private readonly http: Http,
    private readonly version: VersionSource,
    private readonly files: Files,
  ) {}

  /** Throws if this server cannot make the image. */
  async checkPageImage(options: ImageOptions) {
    const parameters = imageParameters(options);
    (await this.version.get()).require("2021.2", "An image of a file's page");
    return parameters;
  }

  async pageImage(fileId: string, options: ImageOptions, task: Task): Promise<Content> {
    const body = await this.checkPageImage(options);
    return this.#withOwnId(fileId, task, (id) =>
      requestImage(this.http, "rasterize", `/workflow/rasterize/${fileSegment(id, "id")}`, body, task),
    );
  }

  async toPdf(fileId: string, from: keyof typeof CONVERTERS, task: Task): Promise<FileInfo> {
    const { route, since } = CONVERTERS[from];
    (await this.version.get()).require(since, `Converting ${from} to PDF`);
    return this.#withOwnId(fileId, task, async (id) => {
      const path = `/converter/${route}/${fileSegment(id, "file")}`;
      const start: Call = { name: "convert", method: "POST", path, effect: "write", missingOn400: true };
      const bytes = await this.#follow(await this.http.send(start, task), task);
      // Inferred: the result is the PDF itself, or its id in the file store.
      if (bytes.toString("latin1", 0, 4) !== "%PDF")
        return { id: asId(bytes.toString("latin1", 0, 40).trim()), kind: "OTHER" };
      return this.files.upload({ kind: "OTHER", name: `${randomUUID()}.pdf`, persistent: false, content: bytes }, task);
    });
  }

  /** Inferred: the three links behave as the routes of any other operation do. */
  async #follow(started: Reply, task: Task): Promise<Buffer> {
    const links = linksIn(started);
    const [progress, cancel] = ["progress", "cancel"].map((word) => links.find(({ rel }) => rel.includes(word)));
    const result = links.find((link) => link !== progress && link !== cancel);
    if (!progress || !result) throw unexpected("links to the conversion's progress and result");
    const deadline = performance.now() + CONVERSION_MS;
    for (let retry = 0; ; retry++) {
      const poll: Call = { name: "convertProgress", method: "GET", path: progress.path, effect: "read" };
      const reply = await this.http.send(poll, task).catch(nullIfMissing);
      if (!reply || reply.text.trim() === "done") break;
      if (performance.now() > deadline) {
        const call = cancel && ({ name: "cancel", method: "POST", path: cancel.path, effect: "write" } as const);
        if (call) await this.http.send(call, task).catch(() => undefined);
        throw new GatewayError("CONNECT_TIMEOUT", `The conversion took over ${CONVERSION_MS / 60_000} minutes.`);
      }
      await sleep(backoffMs(POLL_BACKOFF, retry), undefined, { ref: false });
    }
    const call: Call = { name: "convertResult", method: "POST", path: result.path, effect: "write", queue: "result" };
    return readWhole(asDownload(await this.http.send({ ...call, streamed: true }, task)), MAX_COPY_BYTES, "The PDF");
  }

  /** These routes cannot name a file inside a directory, where output lies. They get a copy, for as long as it takes. */
  async #withOwnId<T>(fileId: string, task: Task, use: (id: string) => Promise<T>): Promise<T> {
    if (!fileId.includes("/")) return use(fileId);
    if (task.stopReason) throw task.stopReason;
    let copy = this.#copies.get(fileId);
    if (copy && !copy.task.stopReason) {
      copy.task.join(task);
    } else {
      const shared = new SharedTask([task]);
      this.#copies.set(fileId, (copy = { id: this.#copy(fileId, shared), task: shared, users: 0 }));
    }
    copy.users++;
    try {
      return await use(await copy.id);
    } finally {
      if (--copy.users === 0) {
        if (this.#copies.get(fileId) === copy) this.#copies.delete(fileId);
        copy.task.end();
        await copy.id.then(
          (id) => this.files.discard(id),
          () => undefined,
        );
      }
    }
  }

  async #copy(fileId: string, task: Task): Promise<string> {
    const { body, size } = await this.files.download(fileId, task);
    async function* content() {
      let bytes = 0;
      for await (const chunk of body as AsyncIterable<Buffer>) {
        bytes += chunk.length;
        if ((size ?? bytes) > MAX_COPY_BYTES) throw tooLargeToRead(`The file ${quote(fileId)}`, MAX_COPY_BYTES);
        yield chunk;
      }
    }
    try {
      const name = randomUUID() + extname(fileId);
      return (await this.files.upload({ kind: "DATA_FILE", name, content: content(), size }, task)).id;
    } finally {
      body.destroy();
    }
  }
}
