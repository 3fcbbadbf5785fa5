import { once } from "node:events";
import type { OutgoingHttpHeaders } from "node:http";
import type { FastifyReply } from "fastify";
import type { ExecutionResult } from "graphql";
import { print } from "graphql-sse";
import type { Eventual } from "../../shared/eventual.js";
import type { PreparedOperation } from "../execution/pipeline.js";
import type { ResultStream } from "../execution/run/result-stream.js";
import { mask } from "../public-errors.js";
import { abandon, type RequestRecord } from "../observability/request-log.js";
import { dropIfStalled, type RouteServices } from "./replies.js";

export const KEEP_ALIVE_MS = 12_000;

/**
 * The graphql-sse protocol, with one connection for each operation. The library's own handler queues without
 * bound for a client that has stopped reading, so only its wire format is used.
 */
export async function streamEvents(
  prepare: () => Eventual<PreparedOperation>,
  requestRecord: RequestRecord,
  reply: FastifyReply,
  services: RouteServices,
): Promise<void> {
  const { pipeline, requestLog, closing } = services;
  const response = reply.hijack().raw;
  response.writeHead(200, {
    ...(reply.getHeaders() as OutgoingHttpHeaders),
    "content-type": "text/event-stream; charset=utf-8",
    "cache-control": "no-store",
    "x-accel-buffering": "no",
  });
  const write = (text: string) => response.writableEnded || response.write(text);
  const send = (result: ExecutionResult) => write(print({ event: "next", data: result }));
  const complete = (last?: ExecutionResult) => {
    if (last) send(last);
    write(print({ event: "complete", data: null }));
    dropIfStalled(requestRecord, services.config);
    response.end();
  };
  const fail = (error: unknown) => complete({ errors: [mask(error, requestRecord.id, requestLog.log)] });
  write(":\n\n");

  let stream: ResultStream | undefined;
  const ended = new AbortController();
  const keepAlive = setInterval(() => response.writableNeedDrain || write(":\n\n"), KEEP_ALIVE_MS);
  const stopWatchingCaller =
    requestRecord.caller &&
    services.access.authenticator.onLapse(requestRecord.caller, (reason) => {
      if (requestRecord.type === "mutation") return;
      abandon(requestRecord);
      fail(reason);
      release();
    });
  // With no "complete" event, the client connects again, to whichever replica is up.
  const hangUp = () => stream && response.end();
  function release(): void {
    ended.abort();
    clearInterval(keepAlive);
    stopWatchingCaller?.();
    closing.removeEventListener("abort", hangUp);
    void stream?.return();
  }
  response.on("close", release);
  closing.addEventListener("abort", hangUp);

  try {
    try {
      const prepared = await prepare();
      if (requestRecord.type !== "subscription") return complete(await pipeline.execute(prepared));
      stream = await pipeline.subscribe(prepared);
    } catch (error) {
      // In the stream, since an EventSource cannot read the body of an error status.
      return complete({ errors: pipeline.refuse(error, requestRecord).errors });
    }
    if (ended.signal.aborted || response.destroyed) return;
    for await (const result of stream) if (!send(result)) await once(response, "drain", { signal: ended.signal });
    complete();
  } catch (error) {
    if (!ended.signal.aborted) fail(error);
  } finally {
    release();
  }
}
