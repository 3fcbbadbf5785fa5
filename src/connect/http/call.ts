import type { IncomingHttpHeaders } from "node:http";
import type { Readable } from "node:stream";
import type { Task } from "../../shared/task.js";

export const JSON_TYPE = "application/json";
export const TEXT_TYPE = "text/plain";
export const BINARY_TYPE = "application/octet-stream";

/** Each kind of call has its own slots and deadline, so that it cannot hold up the others. */
export const QUEUES = ["ordinary", "urgent", "result", "download", "upload", "render"] as const;
export type QueueName = (typeof QUEUES)[number];

/** One request to Connect. */
export interface Call {
  /** A fixed word for metrics and traces. */
  name: string;
  method: "GET" | "POST" | "PUT";
  /** Below `/rest/serverengine`, already encoded. */
  path: string;
  /** What the call does, whatever its verb. A write is never repeated or cut short once it may have arrived. */
  effect: "read" | "write";
  /** A read that nobody may need, so a failure is not worth a retry. */
  isGuess?: boolean;
  accept?: string;
  /** A Range header, which the server may ignore. */
  range?: string;
  body?: string | Uint8Array | AsyncIterable<Uint8Array>;
  /** JSON unless given. */
  contentType?: string;
  /** The length of a streamed body, where known. */
  contentLength?: number;
  /** Without one, the call is ordinary or urgent, as its task is. */
  queue?: Exclude<QueueName, "ordinary" | "urgent">;
  /** Hand over a successful reply's body as it arrives. */
  streamed?: boolean;
  /** Takes over a successful reply's body once it proves long. Called anew for each attempt. */
  readLongBody?: () => BodyReader;
  /** The caller drops the reply once it has read it, so it counts in the memory budget only while it arrives. */
  transient?: boolean;
  /** On this route a 400 means that an input does not exist. */
  missingOn400?: boolean;
}

export interface Reply {
  status: number;
  reasonPhrase?: string;
  headers: IncomingHttpHeaders;
  text: string;
  /** Set in place of `text` for a streamed call that succeeded. Read it to its end, or destroy it. */
  stream?: Readable;
  /** Set in place of `text` if `readLongBody` was used. It has been given the whole body. */
  reader?: BodyReader;
}

export interface BodyReader {
  /** Must not throw. */
  write(chunk: Buffer): void;
}

export interface CallObserver {
  /** Returns the function to tell how the call ended: with a status, or with none. */
  callStarted(call: Call, task: Task): (status: number | undefined) => void;
  /** A call has found no free slot. Returns the function to tell when it stops waiting. */
  callWaits(queue: QueueName): () => void;
  recordsRead(batchSize: number): void;
}

export function header(reply: Reply, name: string): string | undefined {
  const value = reply.headers[name];
  return Array.isArray(value) ? value[0] : value;
}
