import fastifyCors, { type FastifyCorsOptions } from "@fastify/cors";
import type { FastifyInstance, FastifyRequest, onRequestHookHandler } from "fastify";
import type { BrowserGuard } from "../auth/browser-guard.js";

const OPTIONS: FastifyCorsOptions = {
  // The browser guard has refused every other origin by now.
  origin: true,
  methods: "GET, HEAD, POST",
  exposedHeaders: "x-request-id, retry-after, content-disposition, content-range, accept-ranges, content-length, etag",
  maxAge: 600,
  strictPreflight: false,
};

/**
 * Gives the hook of @fastify/cors, to call for requests that have an Origin. Left to add the hook itself, the plugin
 * would run it for every request, at about 3% of a small query's cost, and add `Vary: Origin` to every answer.
 * It has no public way to give its hook, so this catches its one call of `addHook`, and package.json pins it.
 */
export function corsHook(app: FastifyInstance, guard: BrowserGuard): onRequestHookHandler {
  let hook: onRequestHookHandler | undefined;
  const addHook = (_: string, given: onRequestHookHandler) => (hook = given);
  const delegator = ({ headers }: FastifyRequest, done: (error: null, options: FastifyCorsOptions) => void) =>
    done(null, { ...OPTIONS, credentials: guard.isTrusted(headers) });
  fastifyCors(Object.create(app, { addHook: { value: addHook } }) as FastifyInstance, { delegator }, () => undefined);
  if (!hook) throw new Error("@fastify/cors has added no hook.");
  return hook;
}
