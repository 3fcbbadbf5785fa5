// Data mapping operations. The scenario moves them along, and can ask when each state was first reported.

import { randomUUID } from "node:crypto";
import { smallDataSets } from "./catalog.js";
import { machineTime } from "./clock.js";
import { json, missing, text } from "./replies.js";

const operations = new Map();
const running = new Set();

function start() {
  const operation = { id: randomUUID(), startTime: Date.now(), progress: 0, reportedAt: {}, resultCalls: 0 };
  operation.ended = new Promise((resolve) => (operation.end = resolve));
  operations.set(operation.id, operation);
  running.add(operation);
  return { status: 202, headers: { operationId: operation.id, "content-length": 0 }, body: "" };
}

function report(operation, time) {
  operation.reportedAt[operation.progress] ??= time;
  return operation.progress;
}

function list() {
  const time = machineTime();
  return json(
    Array.from(running, (operation) => ({
      id: operation.id,
      type: "DataMiningRestService",
      subTask: "Extracting data",
      startTime: operation.startTime,
      progress: report(operation, time),
    })),
  );
}

function progress({ params: [id] }) {
  const operation = operations.get(id);
  return operation ? text(report(operation, machineTime())) : missing("Operation", id);
}

async function result({ params: [id] }) {
  const operation = operations.get(id);
  // As the contract assumes, a result is handed out once, and asking early blocks.
  if (!operation || operation.resultCalls++ > 0) return missing("Operation", id);
  await operation.ended;
  report(operation, machineTime());
  return text(smallDataSets[0].id);
}

/** Sets the progress, 0 to 100 or "done", of the operations named. */
export function advanceOperations({ ids, progress }) {
  for (const operation of ids.map((id) => operations.get(id))) {
    operation.progress = progress;
    if (progress !== "done") continue;
    running.delete(operation);
    operation.end();
  }
}

export const operationLog = () =>
  Object.fromEntries(Array.from(operations, ([id, { reportedAt, resultCalls }]) => [id, { reportedAt, resultCalls }]));

export const operationRoutes = [
  { method: "GET", path: /^\/workflow\/.+\/getOperations$/, answer: list },
  { method: "GET", path: /^\/workflow\/datamining\/getProgress\/([^/]+)$/, answer: progress },
  { method: "POST", path: /^\/workflow\/datamining\/getResult\/([^/]+)$/, answer: result },
  { method: "POST", path: /^\/workflow\/datamining\/(?!cancel\/)[^/]+(?:\/[^/]+)?$/, answer: start },
];
