import type { IncomingMessage } from "node:http";
import { CloseCode } from "graphql-ws";
import type { WebSocket } from "ws";
import type { GatewayError } from "../../shared/errors.js";
import { andThen } from "../../shared/eventual.js";
import type { Authenticator } from "../auth/authenticator.js";
import type { ResultStream } from "../execution/run/result-stream.js";
import { abandon, CALLER_LEFT, type RequestRecord } from "../observability/request-log.js";
import type { Caller } from "../../shared/caller.js";

/** A client that reads nothing answers no ping, and is dropped after this many. */
const MISSED_PINGS = 5;
const MAX_REASON_BYTES = 100;
const NORMAL_CLOSURE = 1000;

/** One client's socket, and the work that is open on it. */
export class Connection {
  /** The requests that run, each with its message id for as long as the client wants its outcome. */
  readonly #requests = new Map<RequestRecord, string | undefined>();
  /** The message ids of the mutations that have not been answered. */
  readonly #owed = new Set<string>();
  #closing: { code: number; reason: string } | undefined;
  readonly #streams = new Set<ResultStream>();
  #caller: Caller | undefined;
  #stopWatchingCaller: (() => void) | undefined;
  #lapse: GatewayError | undefined;
  #missedPings = 0;
  #drained: Promise<void> | undefined;

  constructor(
    readonly socket: WebSocket,
    readonly request: IncomingMessage,
  ) {
    socket.on("pong", () => (this.#missedPings = 0));
    // Each ping is answered, and those answers must not pile up either.
    socket.on("ping", () => void this.#holdBack());
    socket.on("error", () => undefined);
    socket.once("close", () => this.#release());
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  get caller(): Caller | undefined {
    return this.#caller;
  }

  /** Set from the moment that the socket is told to close. */
  get closeCode(): number | undefined {
    return this.#closing?.code;
  }

  /** Why its caller may start nothing more. */
  get lapse(): GatewayError | undefined {
    return this.#lapse;
  }

  get openOperations(): number {
    return this.#requests.size + this.#streams.size;
  }

  admit(caller: Caller, authenticator: Authenticator): void {
    this.#caller = caller;
    this.#stopWatchingCaller = authenticator.onLapse(caller, (reason) => {
      this.#lapse = reason;
      this.close(CloseCode.Forbidden, reason.message.replace(/\.$/, ""));
    });
  }

  begin(id: string, requestRecord: RequestRecord): void {
    this.#requests.set(requestRecord, id);
  }

  /** Keeps the socket open for a mutation that is about to run, or stops it if the socket is closing already. */
  oweAnswer(requestRecord: RequestRecord): void {
    const id = this.#requests.get(requestRecord);
    if (this.#closing) requestRecord.task.stop(CALLER_LEFT);
    else if (id !== undefined) this.#owed.add(id);
  }

  /** False if the outcome is no longer wanted. A subscription's stream goes on until it ends or the socket closes. */
  end(requestRecord: RequestRecord, stream: ResultStream | undefined): boolean {
    const isWanted = this.#requests.get(requestRecord) !== undefined;
    this.#requests.delete(requestRecord);
    // By then graphql-ws has written the answer, which takes memory until the client has read it.
    setImmediate(() => void andThen(this.#drained, () => requestRecord.task.end()));
    if (!stream) return isWanted;
    this.#streams.add(stream);
    stream.onEnd = () => this.#streams.delete(stream);
    if (!isWanted || !this.isOpen || this.#closing) void stream.return();
    return isWanted;
  }

  /** A query stops. A mutation runs on, and keeps its place in the socket's limit until it ends. */
  cancel(id: string): void {
    for (const [requestRecord, known] of this.#requests) {
      if (known !== id) continue;
      abandon(requestRecord);
      if (requestRecord.task.stopReason) this.#requests.delete(requestRecord);
      else this.#requests.set(requestRecord, undefined);
    }
    this.answered(id);
  }

  answered(id: string): void {
    if (this.#owed.delete(id)) this.#closeIfAnswered();
  }

  /** A closing socket answers only its mutations. The client sends all else again on its next one. */
  send(data: string): Promise<void> | undefined {
    const id = this.#closing && (JSON.parse(data) as { id?: string }).id;
    return id === undefined || this.#owed.has(id) ? this.write(data) : undefined;
  }

  /** Gives a promise only when the client is behind. */
  write(data: string): Promise<void> | undefined {
    if (!this.isOpen) return undefined;
    const transport = this.request.socket;
    // One poll changes many operations at once. Their messages leave in one write.
    if (!transport.writableCorked) {
      transport.cork();
      setImmediate(() => transport.uncork());
    }
    this.socket.send(data);
    return this.#holdBack();
  }

  /** Stops queries and subscriptions now, and closes once every running mutation has been answered. */
  close(code = NORMAL_CLOSURE, reason = ""): void {
    this.#closing ??= { code, reason: Buffer.from(reason).subarray(0, MAX_REASON_BYTES).toString() };
    this.#release();
    this.#closeIfAnswered();
  }

  keepAlive(): void {
    if (this.#missedPings++ < MISSED_PINGS) this.socket.ping();
    else this.socket.terminate();
  }

  #closeIfAnswered(): void {
    if (this.#closing && this.#owed.size === 0) this.socket.close(this.#closing.code, this.#closing.reason);
  }

  #release(): void {
    this.#stopWatchingCaller?.();
    for (const requestRecord of this.#requests.keys()) abandon(requestRecord);
    for (const stream of this.#streams) void stream.return();
  }

  /** Until the client reads, none of its subscriptions runs another event and none of its messages is read. */
  #holdBack(): Promise<void> | undefined {
    const transport = this.request.socket;
    if (!transport.writableNeedDrain) return undefined;
    this.socket.pause();
    return (this.#drained ??= new Promise((resolve) => {
      const goOn = () => {
        transport.off("drain", goOn).off("close", goOn);
        this.#drained = undefined;
        this.socket.resume();
        resolve();
      };
      transport.on("drain", goOn).on("close", goOn);
    }));
  }
}
