import type { Connect } from "../connect/client.js";
import type { FileInfo } from "../connect/files.js";
import type { Scope } from "../connect/scope.js";
import type { Operations } from "../operations/operations.js";
import type { Store } from "../operations/store.js";
import type { Budget } from "./budget.js";
import type { Eventual } from "./eventual.js";
import type { LineageCache } from "./lineage-cache.js";
import type { Loaders } from "./loaders.js";
import type { RecentLists } from "./recent-lists.js";

/** What all requests share. */
export interface GraphServices {
  connect: Connect;
  operations: Operations;
  store: Store;
  lineage: LineageCache;
  recentLists: RecentLists;
  maxPageSize: number;
  maxFilterDepth: number;
  sandbox: boolean;
}

/** Where this caller can download things. */
export interface Links {
  file(file: FileInfo): Eventual<string>;
  templateResource(template: string, path: string): Eventual<string>;
}

/** Lives for one query, one mutation request or one subscription event. */
export interface GraphContext {
  services: GraphServices;
  scope: Scope;
  budget: Budget;
  load: Loaders;
  links: Links;
}
