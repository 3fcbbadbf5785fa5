import type { Batches } from "../batches/batches.js";
import type { Connect } from "../connect/client.js";
import type { Operations } from "../operations/operations.js";
import type { Reads } from "../reads/reads.js";
import type { Caller } from "../shared/caller.js";
import type { Task } from "../shared/task.js";
import type { Catalog } from "../catalog/catalog.js";
import type { FileOwners } from "../store/file-owners.js";
import type { Cluster, ExpiringValues } from "../store/store.js";
import type { Uploads } from "../store/uploads.js";
import type { Webhooks } from "../webhooks/webhooks.js";
import type { Links } from "./files/links.js";

/** The calls that change something on Connect. Every read goes through `Reads`. */
interface Writes {
  records: Pick<Connect["records"], "encode" | "update" | "add">;
  entities: Pick<Connect["entities"], "replaceProperties" | "writeManyProperties" | "deleteSet">;
  bulkProperties: Connect["bulkProperties"];
  files: Pick<Connect["files"], "delete">;
  previews: Pick<Connect["previews"], "pdf">;
  converter: Pick<Connect["converter"], "toPdf">;
}

/** What all requests share. */
export interface GraphServices {
  writes: Writes;
  fileOwners: Pick<FileOwners, "claim">;
  uploads: Uploads;
  operations: Pick<Operations, "start" | "rerun" | "cancel" | "forget" | "waitForEnd">;
  webhooks: Pick<Webhooks, "resend">;
  batches: Batches;
  cluster: Pick<Cluster, "withLock" | "announce">;
  receipts: ExpiringValues;
  notes: ExpiringValues;
  catalog: Pick<Catalog, "recordsChanged">;
  maxFilterDepth: number;
  sandbox: boolean;
}

/** Lives for one query, one mutation request or one subscription event. */
export interface GraphContext {
  services: GraphServices;
  caller: Caller;
  task: Task;
  reads: Reads;
  links: Links;
  /** Whether a variable of this operation is filled from the caller's token. */
  isClaim: (variable: string) => boolean;
  /** In a brief answer, a field below the root that needs a resolver is null wherever it may be. */
  isBrief: boolean;
}
