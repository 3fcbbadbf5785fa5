import type { FastifyInstance } from "fastify";
import { Task } from "../../shared/task.js";
import type { Connect } from "../../connect/client.js";
import type { Store } from "../../store/store.js";
import { within } from "../../shared/async.js";
import type { Metrics } from "../observability/metrics.js";
import { badRequest } from "../public-errors.js";
import { queryOf } from "./replies.js";

const MAX_WAIT_MS = 3000;

export const HEALTH_PATHS = ["/healthz", "/readyz", "/metrics"];

/** Tells whether `ping` succeeds in time. Anybody may ask, so those who ask at once share one call. */
function sharedCheck(ping: () => Promise<unknown>): () => Promise<boolean> {
  let checking: Promise<boolean> | undefined;
  const check = async () =>
    (await within(
      MAX_WAIT_MS,
      ping().then(
        () => true,
        () => false,
      ),
    )) ?? false;
  return () => (checking ??= check().finally(() => (checking = undefined)));
}

export function healthRoutes(
  app: FastifyInstance,
  connect: Pick<Connect, "ping">,
  store: Pick<Store, "ping">,
  { registry }: Metrics,
): void {
  const connectAnswers = sharedCheck(() => connect.ping(new Task()));
  const storeAnswers = sharedCheck(() => store.ping());

  app.get("/healthz", () => ({ status: "ok" }));
  app.get("/readyz", async (request, reply) => {
    const only = queryOf(request).get("check");
    if (only !== null && only !== "store")
      throw badRequest('"check" must be "store". Leave it out to check Connect too.');
    const [connect, store] = await Promise.all([only ? undefined : connectAnswers(), storeAnswers()]);
    const ready = connect !== false && store;
    return reply.code(ready ? 200 : 503).send({ status: ready ? "ready" : "unavailable", connect, store });
  });
  app.get("/metrics", async (_, reply) => reply.type(registry.contentType).send(await registry.metrics()));
}
