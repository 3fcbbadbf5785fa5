import { join } from "node:path";
import { SetupError, type Config } from "../config.js";
import { Batches } from "../batches/batches.js";
import { Catalog } from "../catalog/catalog.js";
import { openCatalogStorage } from "../store/catalog-opener.js";
import { Snapshots } from "../reads/lists/snapshots.js";
import { RenderingCache } from "../reads/rendering-cache.js";
import { createSchema } from "../graph/schema.js";
import { FileOwners } from "../store/file-owners.js";
import { Uploads } from "../store/uploads.js";
import { Operations } from "../operations/operations.js";
import { Outbox } from "../operations/outbox.js";
import { TIMING } from "../operations/timing.js";
import { isLoopback } from "../shared/loopback.js";
import { Webhooks } from "../webhooks/webhooks.js";
import { Authenticator } from "./auth/authenticator.js";
import type { Plugin } from "./execution/apollo.js";
import { startServer } from "./http-server.js";
import { modelsFor } from "./models.js";
import { createLog } from "./observability/log.js";
import { createMetrics, observeOutbox } from "./observability/metrics.js";
import { readManifest } from "./settings-files.js";
import { connectFor } from "./setup.js";
import { openState } from "./state.js";
import { loadTracing } from "./observability/tracing.js";
import { observeCalls, RequestLog } from "./observability/request-log.js";

/** Leaves room to exit within the 10 s that a container gets. */
const GRACE_MS = 7000;
const DAY_MS = 24 * 60 * 60_000;

/** Puts the layers together in front of the server at `connectUrl`. If a step fails, the earlier ones are undone. */
export async function startGateway(
  config: Config,
  connectUrl: string,
  sandbox: boolean,
  plugins: Plugin[],
  timing = TIMING,
) {
  const log = await createLog(config.logLevel);
  const authenticator = new Authenticator(config, log);
  if (authenticator.isAnonymous && !isLoopback(config.host) && !config.allowAnonymous) {
    throw new SetupError(
      "HOST reaches beyond this machine, so set GATEWAY_API_KEYS or GATEWAY_JWKS_URL, or else GATEWAY_ALLOW_ANONYMOUS=true.",
    );
  }
  if (config.smtpStarttls && config.smtpUser === undefined)
    log.warn("Connect may ignore SMTP_STARTTLS without SMTP_USER, and send mail unencrypted.");
  const { retentionDays, keyRetentionDays = retentionDays } = config;
  if (keyRetentionDays < retentionDays)
    log.warn("GATEWAY_KEY_RETENTION_DAYS is less than GATEWAY_RETENTION_DAYS. Keys stay as long as their operations.");
  const keyRetentionMs = Math.max(keyRetentionDays, retentionDays) * DAY_MS;
  const trustedDocuments = readManifest("GATEWAY_TRUSTED_DOCUMENTS", config.trustedDocuments);
  const schema = createSchema({
    federation: config.federation,
    models: await modelsFor(config, (message) => log.warn(message)),
  });
  const cleanUps: (() => Promise<unknown>)[] = [];
  const cleanUp = async () => {
    for (let step; (step = cleanUps.pop());) await step();
  };

  try {
    const stopWatchingKeys = authenticator.keysFile?.watch();
    cleanUps.push(() => Promise.resolve(stopWatchingKeys?.()));

    const { store, directory, close: closeState } = await openState(config, connectUrl, sandbox, log, timing);
    cleanUps.push(closeState);
    const { cluster, receipts, notes } = store;

    const tracing = await loadTracing();
    const metrics = createMetrics(() => operations.counts);
    const connect = connectFor(config, connectUrl, join(directory, "spool"), observeCalls(metrics, tracing));
    cleanUps.push(() => connect.close());
    connect.files.notes.store = notes;
    connect.bulkProperties.store = notes;
    const fileOwners = new FileOwners(connect.files, notes, cluster);
    connect.records.dates.onDoubt = (message) => log.warn(message);
    // The store closes before Connect, so that a call cut short by the shutdown is not recorded as an outcome.
    cleanUps.push(() => store.close());

    const outbox = new Outbox(store.outbox, cluster, timing, log);
    observeOutbox(metrics, outbox);
    const webhooks = new Webhooks(config.webhooks ?? [], outbox, store.operations, timing);
    cleanUps.push(webhooks.close);
    const operations: Operations = await Operations.open({
      connect,
      fileOwners,
      outbox,
      store,
      log,
      timing,
      retentionMs: retentionDays * DAY_MS,
      keyRetentionMs,
      onFinished({ id, kind, status }) {
        metrics.finishedOperations.inc({ kind, status });
        log.info({ operationId: id, kind, status }, "operation finished");
      },
    });
    cleanUps.push(() => operations.close(0));
    outbox.start();
    cleanUps.push(() => outbox.close());

    const openStorage = () => openCatalogStorage(store.backend);
    const catalog = new Catalog({ connect, concurrency: config.connectConcurrency, openStorage, log });
    cleanUps.push(() => catalog.close());

    const snapshots = new Snapshots();
    cluster.onEvent(({ type }) => (type === "listsChanged" || type === "gap") && snapshots.noteEdit());
    const { maxPageSize, maxFilterDepth, maxScan } = config;
    const renderings = new RenderingCache(config.previewCacheSeconds * 1000);
    const upstream = {
      connect,
      catalog,
      operations,
      snapshots,
      renderings,
      fileOwners,
      webhooks,
      maxPageSize,
      maxScan,
    };
    const maxItems = config.maxBatchItems;
    const batches = new Batches({ upstream, store, outbox, maxItems, keptMs: keyRetentionMs, timing, log });
    cleanUps.push(() => Promise.resolve(batches.close()));
    const services = {
      batches,
      writes: connect,
      fileOwners,
      uploads: new Uploads(connect.files, fileOwners, notes, cluster, keyRetentionMs),
      operations,
      webhooks,
      cluster,
      receipts,
      notes,
      catalog,
      maxFilterDepth,
      sandbox,
    };
    const requestLog = new RequestLog(log, metrics, tracing, config.maxCalls);
    const server = await startServer({
      config,
      plugins,
      schema,
      services,
      upstream,
      store,
      authenticator,
      requestLog,
      metrics,
      trustedDocuments,
    });
    // Sockets close first, so that their clients connect again and do not take the shutdown for an answer.
    cleanUps.push(() => Promise.all([server.close(GRACE_MS), operations.close(GRACE_MS)]));

    if (sandbox)
      log.info(
        "No CONNECT_URL is set, so the built-in sandbox answers in place of a Connect server. Nothing is printed or sent.",
      );
    log.info(`GraphQL${config.explorer ? " and the explorer" : ""} at ${server.url}/graphql`);
    log.info(`Dashboard at ${server.url}/dashboard`);
    return { url: server.url, close: cleanUp };
  } catch (error) {
    await cleanUp();
    throw error;
  }
}
