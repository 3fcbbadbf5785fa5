import { isResource, topIdOf } from "../connect/files/files.js";
import { filesIn } from "../connect/workflow/model.js";
import type { ResultRoutes } from "../connect/workflow/result-routes.js";
import { singleFlight } from "../shared/async.js";
import { GatewayError, notFound, quote } from "../shared/errors.js";
import type { Task } from "../shared/task.js";
import type { FileOwners } from "../store/file-owners.js";
import { isRunning, type OperationRecord } from "../store/record.js";
import type { Store } from "../store/store.js";
import type { BackgroundWork } from "./background-work.js";
import type { RunningOperations } from "./running-operations.js";

/** Resources are shared by many runs, and their names are not one run's to erase. */
function filesOf({ inputs = [], collected, result = collected }: OperationRecord): string[] {
  const data = inputs.filter(({ kind }) => !isResource(kind)).flatMap(({ fileId, name }) => fileId ?? name ?? []);
  // One file speaks for its whole directory.
  const made = (result ? filesIn(result) : []).map(({ id }) => topIdOf(id));
  return [...new Set([...data, ...made])];
}

/** Forgets operations. Each step can be repeated, and the record goes late, since it tells what else there is to erase. */
export class Eraser {
  constructor(
    private readonly store: Pick<Store, "operations" | "cluster" | "eraseCopies">,
    private readonly runningOperations: RunningOperations,
    private readonly fileOwners: Pick<FileOwners, "eraseName">,
    private readonly results: Pick<ResultRoutes, "release">,
    background: Pick<BackgroundWork, "retry">,
  ) {
    const catchUp = singleFlight(() => background.retry(() => this.#catchUp()));
    store.cluster.onEvent((event) => {
      if (event.type === "gap") catchUp().catch(() => undefined);
      // With Redis, each replica has a spool of its own.
      if (event.type === "record" && event.record.forgottenAt) results.release(event.record).catch(() => undefined);
    });
  }

  /** Gives nothing for an operation whose record was damaged. */
  async forget(id: string, task: Task): Promise<OperationRecord | undefined> {
    const record = await this.runningOperations.read(id);
    if (record && isRunning(record)) {
      const message = `Operation ${quote(id)} is still running. Wait for its end, or cancel it.`;
      throw new GatewayError("CONFLICT", message, { extensions: { reason: "RUNNING" } });
    }
    if (record) await Promise.all(filesOf(record).map((file) => this.fileOwners.eraseName(file, record.tenant, task)));
    await this.results.release({ id, product: "files" });
    await this.runningOperations.update(id, ({ forgottenAt = new Date().toISOString() }) => ({ forgottenAt }));
    // A backup can outlast the record, so this is done for an unknown id too.
    const wasDamaged = await this.store.eraseCopies(id);
    if (!record && !wasDamaged) throw notFound("operation", id);
    return this.runningOperations.read(id);
  }

  /** Another replica may have forgotten operations of which this one still has copies. */
  async #catchUp(): Promise<void> {
    for (const id of this.runningOperations.finishedIds) {
      const record = await this.store.operations.get(id);
      if (!record?.forgottenAt) continue;
      this.runningOperations.applyRecord(record);
      await this.results.release(record);
    }
  }
}
