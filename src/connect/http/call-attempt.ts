import type { IncomingHttpHeaders } from "node:http";
import { Readable } from "node:stream";
import type { Dispatcher } from "undici";
import type { BodyReader, Call, CallObserver, Reply } from "./call.js";
import { GatewayError, toError } from "../../shared/errors.js";
import type { CallQueue, QueuedCall, Release } from "./call-queue.js";
import type { Task } from "../../shared/task.js";
import { utf8Text } from "./utf8.js";

const MAX_ERROR_BYTES = 64 * 1024;
const MAX_REPLY_BYTES = 400 * 1024 * 1024;
/** A long body is parsed this much at a time. */
const SLICE_BYTES = 64 * 1024;
/** As text, and then parsed. */
const COPIES_OF_REPLY = 2;
/** A stream that moves less than this in one period has stalled, even if it drips. */
const MIN_BYTES_PER_PERIOD = 1024;

/** The connections, queue and deadlines that one kind of call uses. */
export interface Channel {
  dispatcher: Dispatcher;
  queue: CallQueue;
  deadlineMs: number;
  streamPeriodMs: number;
  observer: CallObserver | undefined;
}

/** Such as ECONNREFUSED or CERT_HAS_EXPIRED. It tells what to mend, where the message would give away the address. */
const codeOf = ({ code }: NodeJS.ErrnoException) => (typeof code === "string" ? ` (${code})` : "");

const paused: Dispatcher.DispatchController[] = [];

/** One long body for each turn of the event loop, so that ten of them hold other requests up no more than one does. */
function resumeInTurn(controller: Dispatcher.DispatchController): void {
  if (paused.push(controller) === 1) setImmediate(resumeNext);
}

function resumeNext(): void {
  const next = paused.shift();
  if (paused.length > 0) setImmediate(resumeNext);
  next?.resume();
}

/** One attempt at one call: it holds a slot, keeps the deadline, and always drains or destroys the reply. */
export class CallAttempt implements Dispatcher.DispatchHandler, QueuedCall {
  #controller: Dispatcher.DispatchController | undefined;
  #timer: NodeJS.Timeout | undefined;
  #ended: ((status: number | undefined) => void) | undefined;
  #release: Release | undefined;
  #finished = false;
  #status = 0;
  #reasonPhrase: string | undefined;
  #headers: IncomingHttpHeaders = {};
  #chunks: Buffer[] = [];
  #bytes = 0;
  #stream: Readable | undefined;
  #reader: BodyReader | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly call: Call,
    private readonly request: Dispatcher.DispatchOptions,
    private readonly task: Task,
    private readonly resolve: (reply: Reply) => void,
    readonly refuse: (reason: Error) => void,
  ) {}

  start(release: Release): void {
    const { body, effect, queue } = this.call;
    this.#release = release;
    this.#ended = this.channel.observer?.callStarted(this.call, this.task);
    if (queue === "render") this.task.meter.renderings++;
    if (effect === "write") this.task.meter.writes++;
    // Hanging up would free a rendering's slot here, but not Connect's engine.
    else if (queue !== "render") this.task.onStop(this.#fail);
    if (typeof body === "object" && Symbol.asyncIterator in body) {
      this.request.body = Readable.from(this.#counted(body), { objectMode: false });
      this.#watchFlow();
    } else {
      this.#timer = setTimeout(() => this.#timeOut(), this.channel.deadlineMs);
    }
    this.channel.dispatcher.dispatch(this.request, this);
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    // undici may offer a request to a second socket. A write gets only one.
    if (this.#controller && this.call.effect === "write") this.#lose(new Error("The socket closed."), false);
    this.#controller = controller;
    if (this.#finished) controller.abort(new Error("The call has ended."));
  }

  onResponseStart(
    controller: Dispatcher.DispatchController,
    status: number,
    headers: IncomingHttpHeaders,
    reasonPhrase?: string,
  ): void {
    if (status < 200) return;
    this.#status = status;
    this.#reasonPhrase = reasonPhrase;
    this.#headers = headers;
    this.#bytes = 0;
    if (!this.call.streamed || status >= 300) return;
    this.#stream = new Readable({
      read: () => controller.resume(),
      destroy: (error, done) => {
        this.#fail(error ?? new Error("The reader left."));
        done(error);
      },
    });
    // It can fail before its reader is attached, who then finds the error on the stream.
    this.#stream.on("error", () => undefined);
    this.#watchFlow();
    this.resolve({ status, headers, text: "", stream: this.#stream });
  }

  onResponseData(controller: Dispatcher.DispatchController, chunk: Buffer): void {
    const before = this.#bytes;
    this.#bytes += chunk.length;
    if (this.#stream) {
      if (!this.#stream.push(chunk)) controller.pause();
    } else if (this.#bytes > MAX_REPLY_BYTES) {
      this.#fail(new GatewayError("CONNECT_ERROR", "Connect's reply is too large to hold in memory."));
    } else if (this.#status < 300 || before < MAX_ERROR_BYTES) {
      this.#chunks.push(chunk);
      // A long body's reader keeps it packed, which is too little to count.
      if (!this.call.readLongBody) this.task.meter.reserve(COPIES_OF_REPLY * chunk.length);
      if (Math.floor(before / SLICE_BYTES) < Math.floor(this.#bytes / SLICE_BYTES)) this.#feedReader(controller);
    }
  }

  /** Pausing after each slice lets other requests run, and leaves the rest of the body with Connect until it is wanted. */
  #feedReader(controller: Dispatcher.DispatchController): void {
    if (!this.call.readLongBody || this.#status >= 300) return;
    (this.#reader ??= this.call.readLongBody()).write(Buffer.concat(this.#chunks.splice(0)));
    controller.pause();
    resumeInTurn(controller);
  }

  onResponseEnd(): void {
    if (!this.#finish(this.#status)) return;
    if (this.#stream) return void this.#stream.push(null);
    const body = (this.#chunks.length === 1 && this.#chunks[0]) || Buffer.concat(this.#chunks);
    this.#chunks = [];
    if (this.call.transient) this.task.meter.release(COPIES_OF_REPLY * body.length);
    const reader = this.#reader;
    reader?.write(body);
    const text = reader ? "" : utf8Text(body);
    this.resolve({ status: this.#status, reasonPhrase: this.#reasonPhrase, headers: this.#headers, text, reader });
  }

  onResponseError(_: Dispatcher.DispatchController, error: Error): void {
    this.#lose(error, false);
  }

  async *#counted(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of body) {
        this.#bytes += chunk.length;
        yield chunk;
      }
    } catch (error) {
      // The source failed, not Connect. Aborting leaves the request unfinished, so that nothing is stored.
      this.#fail(toError(error));
      throw error;
    }
  }

  #watchFlow(): void {
    clearTimeout(this.#timer);
    this.#timer = setInterval(() => {
      if (this.#bytes < MIN_BYTES_PER_PERIOD) this.#timeOut();
      this.#bytes = 0;
    }, this.channel.streamPeriodMs);
  }

  #timeOut(): void {
    this.#lose(new Error("The deadline passed."), true);
  }

  #lose(cause: Error, timedOut: boolean): void {
    if (this.#finished) return;
    if (this.#controller && this.call.effect === "write") return this.#fail(outcomeUnknown({ cause }));
    this.#fail(
      timedOut
        ? new GatewayError("CONNECT_TIMEOUT", "Connect did not answer in time.", { cause })
        : new GatewayError("CONNECT_UNAVAILABLE", `Connect cannot be reached${codeOf(cause)}.`, { cause }),
    );
  }

  readonly #fail = (reason: Error): void => {
    if (!this.#finish(undefined)) return;
    this.#controller?.abort(reason);
    if (this.#stream) this.#stream.destroy(reason);
    else this.refuse(reason);
  };

  #finish(status: number | undefined): boolean {
    if (this.#finished) return false;
    this.#finished = true;
    clearTimeout(this.#timer);
    this.task.offStop(this.#fail);
    this.#ended?.(status);
    this.#release?.(status !== undefined);
    return true;
  }
}

const outcomeUnknown = (details: { cause?: unknown; status?: number }) =>
  new GatewayError(
    "OUTCOME_UNKNOWN",
    "The request was sent to Connect but its reply was lost. It may have taken effect: check before repeating it.",
    details,
  );
