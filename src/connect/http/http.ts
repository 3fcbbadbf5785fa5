import { setTimeout as sleep } from "node:timers/promises";
import { Pool } from "undici";
import { backoffMs } from "../../shared/async.js";
import { JSON_TYPE, type Call, type CallObserver, type QueueName, type Reply } from "./call.js";
import { GatewayError, hasCode } from "../../shared/errors.js";
import { CallAttempt, type Channel } from "./call-attempt.js";
import { readErrorReply } from "./error-reply.js";
import { decodeJson } from "./decode.js";
import { CallQueue, type QueueOptions } from "./call-queue.js";
import { checkSuccess, refusal, retryAfterMs, tokenRefused } from "./refusals.js";
import { Task } from "../../shared/task.js";
import { Session } from "./session.js";

const API_ROOT = "/rest/serverengine";
const READ_RETRIES = 2;
const READ_BACKOFF = { firstMs: 60, maxMs: Infinity, factor: 3 };
/** A read waits out a Retry-After up to this long. A longer one is passed on to the caller. */
const MAX_RETRY_AFTER_MS = 3000;
/** Results that block each hold a slot, so there must be some to spare even under a low cap. */
const MIN_RESULT_SLOTS = 64;
/** For each caller. It leaves room for a page of thumbnails, since an `img` does not retry. */
const MAX_WAITING_RENDERINGS = 250;

const RENDER_BACKLOG = {
  max: MAX_WAITING_RENDERINGS,
  refusal: () =>
    new GatewayError(
      "RATE_LIMITED",
      `${MAX_WAITING_RENDERINGS} renderings already wait for this caller. Try again when some have come.`,
      {
        extensions: { limit: "CONNECT_RENDER_CONCURRENCY", retryAfterSeconds: 5 },
      },
    ),
};

const HANDSHAKE: Call = { name: "handshake", method: "GET", path: "/authentication", effect: "read" };
export const GREETING = /REST Service/i;

export interface HttpOptions {
  url: string;
  credentials?: { username: string; password: string };
  /** PEM certificates to trust in place of the usual ones. */
  ca?: string;
  concurrency: number;
  renderConcurrency: number;
  timeoutMs: number;
  resultTimeoutMs: number;
  streamTimeoutMs: number;
  /** Text that must never appear in a message. */
  secrets?: string[];
  observer?: CallObserver;
}

/** The API's path, from a URL that may have a proxy's prefix, the API's own path or a trailing slash. */
export const apiRootOf = (url: string) =>
  new URL(url).pathname.replace(/\/+$/, "").replace(/\/rest\/serverengine$/, "") + API_ROOT;

/** Every call to Connect passes through here: login, slots, deadlines, retries and error codes. */
export class Http {
  readonly observer: CallObserver | undefined;
  readonly #pool: Pool;
  readonly #root: string;
  readonly #channels: Record<QueueName, Channel>;
  readonly #session: Session | undefined;
  readonly #secrets: string[];

  constructor(
    options: HttpOptions,
    /** What a 403 means depends on the server's version. */
    private readonly isAtLeast: (version: string) => Promise<boolean> = () => Promise.resolve(false),
  ) {
    const { credentials, concurrency, timeoutMs, streamTimeoutMs, observer } = options;
    const url = new URL(options.url);
    this.observer = observer;
    this.#root = apiRootOf(options.url);
    this.#secrets = [url.host, credentials?.password ?? "", ...(options.secrets ?? [])].filter((s) => s.length > 3);
    // The queues cap the calls and each attempt keeps its own deadline, so the pool needs neither.
    this.#pool = new Pool(url.origin, { headersTimeout: 0, bodyTimeout: 0, connect: { ca: options.ca } });

    const channel = (name: QueueName, slots: number, deadlineMs: number, more?: Partial<QueueOptions>): Channel => ({
      dispatcher: this.#pool,
      queue: new CallQueue({ slots, maxSilenceMs: deadlineMs * 0.9, onWait: () => observer?.callWaits(name), ...more }),
      deadlineMs,
      streamPeriodMs: streamTimeoutMs,
      observer,
    });
    this.#channels = {
      ordinary: channel("ordinary", concurrency, timeoutMs),
      urgent: channel("urgent", concurrency, timeoutMs),
      result: channel("result", Math.max(concurrency, MIN_RESULT_SLOTS), options.resultTimeoutMs),
      download: channel("download", concurrency, streamTimeoutMs, { spareSlots: concurrency }),
      upload: channel("upload", concurrency, streamTimeoutMs, { spareSlots: concurrency }),
      render: channel("render", options.renderConcurrency, Math.max(timeoutMs, streamTimeoutMs), {
        backlog: RENDER_BACKLOG,
        // One caller's template may loop for ever while all others render well.
        judgesCallersApart: true,
      }),
    };

    if (credentials) {
      const basic = `Basic ${Buffer.from(`${credentials.username}:${credentials.password}`).toString("base64")}`;
      const login: Call = { name: "login", method: "POST", path: "/authentication/login", effect: "read" };
      this.#session = new Session(async () => {
        const reply = await this.#attempt(login, new Task(), ["authorization", basic]);
        if (reply.status >= 300) throw refusal(login, reply, this.#secrets);
        return reply;
      });
    }
  }

  /** Resolves with a successful reply, and rejects with a coded error otherwise. */
  async send(call: Call, task: Task): Promise<Reply> {
    const session = this.#session;
    const repeatable = typeof call.body !== "object" || call.body instanceof Uint8Array;
    // A stream cannot be sent twice, so its token is proved first.
    if (session && !repeatable) await this.ping(task);

    for (let retries = 0, loggedInAgain = false; ;) {
      try {
        const token = session && (session.current ?? (await session.renew()));
        const reply = await this.#attempt(call, task, token ? ["auth_token", token] : []);
        if (reply.status < 300) {
          if (call.effect === "write") checkSuccess(call, reply);
          return reply;
        }
        const expired = session && token !== undefined && (await this.#refusesToken(session, token, call, reply));
        // A 403 may also be a missing role, but a handshake needs none.
        if (expired && loggedInAgain && (reply.status === 401 || call.path.startsWith(HANDSHAKE.path)))
          throw tokenRefused(reply.status);
        if (expired && !loggedInAgain) {
          session.discard(token);
          loggedInAgain = true;
          if (repeatable) continue;
        }
        throw refusal(call, reply, token ? [...this.#secrets, token] : this.#secrets, expired);
      } catch (error) {
        const worthRepeating =
          call.effect === "read" && !call.isGuess && !task.stopReason && hasCode(error, "CONNECT_UNAVAILABLE");
        if (!worthRepeating || retries === READ_RETRIES || retryAfterMs(error) > MAX_RETRY_AFTER_MS) throw error;
        await sleep(retryAfterMs(error) + backoffMs(READ_BACKOFF, retries++) * (0.5 + Math.random()));
      }
    }
  }

  /** Reads JSON from a GET route and checks its shape. */
  async get<T>(name: string, path: string, decode: (body: unknown) => T, task: Task): Promise<T> {
    const reply = await this.send({ name, method: "GET", path, effect: "read", accept: JSON_TYPE }, task);
    return decodeJson(reply.text, decode);
  }

  /** Resolves if Connect answers and accepts the gateway's account. */
  async ping(task: Task): Promise<string> {
    return (await this.send(HANDSHAKE, task)).text;
  }

  /** True if it is Connect that answers, and no proxy in its place. */
  async isAnswering(): Promise<boolean> {
    return GREETING.test(await this.ping(new Task()).catch(() => ""));
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }

  /** True if Connect has turned the token down and done nothing, so that the call may go again after a login. */
  async #refusesToken(session: Session, token: string, call: Call, reply: Reply): Promise<boolean> {
    if (reply.status !== 401 && reply.status !== 403) return false;
    // The version call cannot wait for its own answer.
    if (reply.status === 403 && call.name !== "version" && (await this.#lacksRole(token).catch(() => false)))
      return false;
    const { sentence, recognised } = readErrorReply(reply);
    if (call.effect === "read" || recognised) return true;

    // Before 2023.1 an expired token gets a bare answer, which a proxy may also give after passing the write on.
    // It is Connect's if a handshake gets that answer with this token, before and after one that a new token passes.
    const isRefusedAlike = async () => {
      const answer = await this.#attempt(HANDSHAKE, new Task(), ["auth_token", token]).catch(() => undefined);
      return answer?.status === reply.status && readErrorReply(answer).sentence === sentence;
    };
    if (!(await isRefusedAlike())) return false;
    session.discard(token);
    return (await this.isAnswering()) && isRefusedAlike();
  }

  /** After a 403. From 2023.1 it means only that. Inferred: before, a handshake needs the token but no role. */
  async #lacksRole(token: string): Promise<boolean> {
    if (await this.isAtLeast("2023.1")) return true;
    if (!(await this.isAtLeast("2020.2"))) return false;
    return (await this.#attempt(HANDSHAKE, new Task(), ["auth_token", token])).status === 200;
  }

  #attempt(call: Call, task: Task, headers: string[]): Promise<Reply> {
    return new Promise((resolve, reject) => {
      task.meter.countCall();
      const { method, body } = call;
      const contentType = call.contentType ?? (body === undefined ? undefined : JSON_TYPE);
      headers.push("accept", call.accept ?? "*/*");
      if (contentType) headers.push("content-type", contentType);
      if (call.range) headers.push("range", call.range);
      if (call.contentLength !== undefined) headers.push("content-length", String(call.contentLength));
      const whole = typeof body === "string" || body instanceof Uint8Array ? body : undefined;
      const request = { method, path: this.#root + call.path, headers, body: whole };
      const channel = this.#channels[call.queue ?? (task.isUrgent ? "urgent" : "ordinary")];
      channel.queue.enter(task, new CallAttempt(channel, call, request, task, resolve, reject));
    });
  }
}
