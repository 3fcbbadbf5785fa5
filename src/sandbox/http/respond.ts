import type { ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { SandboxFault } from "../types.js";
import { type Answer, json, text, withHeaders } from "./answer.js";

function writeHead(response: ServerResponse, { status, headers, body = "" }: Answer): void {
  // Records and templates are users' text: a browser must neither guess their type nor run them.
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("Content-Security-Policy", "sandbox");
  if (status !== 204) response.setHeader("Content-Length", Buffer.byteLength(body));
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, value);
  response.writeHead(status);
}

export function send(response: ServerResponse, answer: Answer): void {
  writeHead(response, answer);
  response.end(answer.body);
}

/** These timers must not keep the process alive after the sandbox has closed. */
const pause = (ms: number) => sleep(ms, undefined, { ref: false });

async function drip(response: ServerResponse, answer: Answer, intervalMs: number): Promise<void> {
  writeHead(response, answer);
  response.flushHeaders();
  for (const byte of Buffer.from(answer.body ?? "")) {
    await pause(intervalMs);
    if (response.destroyed) return;
    response.write(Uint8Array.of(byte));
  }
  response.end();
}

function cannedAnswer({ status, body, headers }: Extract<SandboxFault, { status: number }>): Answer {
  if (body === undefined) return { status, headers };
  return withHeaders({ ...(typeof body === "string" ? text(body) : json(body)), status }, headers);
}

/** Does the work and sends its answer, as far as the fault allows. */
export async function respond(
  response: ServerResponse,
  work: () => Promise<Answer>,
  fault: SandboxFault | undefined,
): Promise<void> {
  if (!fault) return send(response, await work());
  if ("stall" in fault) return;
  if ("status" in fault) return send(response, cannedAnswer(fault));
  if ("dripMs" in fault) return drip(response, await work(), fault.dripMs);
  if ("delayMs" in fault) {
    await pause(fault.delayMs);
    return send(response, await work());
  }
  if (fault.reset === "after") await work();
  response.destroy();
}
