import { atLeast, over } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { batches } from "./batches.js";
import { exporting } from "./export.js";
import { fairness } from "./fairness.js";
import { files } from "./files.js";
import { keptOperations } from "./kept-operations.js";
import { knownPage } from "./known-page.js";
import { longLists } from "./long-lists.js";
import { overload } from "./overload.js";
import { paging } from "./paging.js";
import { pausedReaders } from "./paused-readers.js";
import { plant } from "./plant.js";
import { jobWalk, recordPage } from "./requests.js";
import { soak } from "./soak.js";
import { subscribers } from "./subscribers.js";
import { tenants } from "./tenants.js";
import { throughput } from "./throughput.js";
import { typed } from "./typed.js";
import { webhooks } from "./webhooks.js";

/**
 * A scenario's `run(options)` gives a Markdown table and a list of verdicts. CI runs every one listed here with --tiny,
 * so choose large sizes and long lists of cases through `sized` in harness/size.js.
 */
export const SCENARIOS = {
  n1: throughput({ title: "One record with its detail rows", nextRequest: () => recordPage(1), target: atLeast }),
  n100: throughput({
    title: "100 records with their detail rows",
    nextRequest: () => recordPage(100),
    target: over,
    // The tiny run has tried these on the same query in n1.
    skipped: sized([], ["yoga", "apollo", "mesh", "hand-written"]),
  }),
  jobs: throughput({
    title: "Job set to 4 jobs to 100 items to records, 5 ms a call",
    nextRequest: jobWalk,
    latencyMs: 5,
    // These share their resolvers with Mercurius.
    skipped: sized([], ["yoga", "apollo"]),
  }),
  "known-page": knownPage,
  typed,
  paging,
  plant,
  tenants,
  "long-lists": longLists,
  overload,
  fairness,
  paused: pausedReaders,
  files,
  export: exporting,
  subscribers,
  kept: keptOperations,
  webhooks,
  batches,
  soak,
};
