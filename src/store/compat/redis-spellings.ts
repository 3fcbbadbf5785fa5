/**
 * Release 0.1 named a store after the spelling of CONNECT_URL, so one server on this machine may have several in one
 * Redis. This chooses among them, and joins them.
 */
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import { prefixOf, scan, type Namespace } from "../redis/namespaces.js";
import { OUTBOX } from "../redis/outbox-scripts.js";
import { BATCHES } from "../redis/batch-scripts.js";
import type { StoreNames } from "../store.js";

/** How many of the aliases are the usual spellings: 127.0.0.1, localhost and [::1]. */
const USUAL_ALIASES = 3;

/**
 * Gives the chosen prefix, the others that replicas use, and the others that only hold data. A store in use comes
 * first, since replicas of release 0.1 cannot move. `chosen` marks it as in use until this replica has subscribed.
 * KEYS: the prefixes, in order of preference. ARGV: the prefix for a new store.
 */
const CHOOSE = `
local live, idle = {}, {}
for _, prefix in ipairs(KEYS) do
  if redis.call('PUBSUB', 'NUMSUB', prefix .. 'events')[2] > 0 or redis.call('EXISTS', prefix .. 'chosen') == 1 then
    table.insert(live, prefix)
  elseif redis.call('EXISTS', prefix .. 'running', prefix .. 'finished', prefix .. 'signing-key', prefix .. '${OUTBOX}ages', prefix .. '${BATCHES}ledgers') > 0 then
    table.insert(idle, prefix)
  end
end
local home = table.remove(live, 1) or table.remove(idle, 1) or ARGV[1]
redis.pcall('SET', home .. 'chosen', '', 'PX', 60000)
return {home, live, idle}`;

/** Moves records, claims, batches and the outbox, unless the new store has the name, and drops the rest. KEYS: old, new. ARGV: names. */
const MOVE = `
local from, to = KEYS[1], KEYS[2]
local kept = {operation = true, claim = true, damaged = true, receipt = true, note = true}
for _, name in ipairs(ARGV) do
  local kind, id = string.match(name, '^(%a+):(.*)$')
  local isOutboxRow = string.find(name, '${OUTBOX}row:', 1, true) == 1
  if (kept[kind or ''] or isOutboxRow or name == 'signing-key') and redis.call('EXISTS', from .. name) == 1 then
    if redis.call('RENAMENX', from .. name, to .. name) == 0 then redis.call('DEL', from .. name) end
  end
  if kind == 'operation' then
    local summary = redis.call('HGET', to .. name, 'summary')
    local score = summary and redis.call('ZSCORE', from .. 'finished', summary)
    if score then redis.call('ZADD', to .. 'finished', score, summary) end
    if not summary then redis.call('SMOVE', from .. 'running', to .. 'running', id) end
  elseif string.find(name, '${OUTBOX}', 1, true) == 1 and not isOutboxRow then
    redis.call('ZUNIONSTORE', to .. name, 2, to .. name, from .. name, 'AGGREGATE', 'MAX')
    redis.call('UNLINK', from .. name)
  elseif string.find(name, '${BATCHES}', 1, true) == 1 then
    for _, key in ipairs(redis.call('HKEYS', from .. name)) do
      if not redis.call('HGET', to .. name, key) then redis.call('HSET', to .. name, key, redis.call('HGET', from .. name, key)) end
    end
    redis.call('UNLINK', from .. name)
  elseif kind == 'index' then
    redis.call('UNLINK', from .. name)
  end
end`;

/** `running` and `finished` go last, so that a join that was cut short is found again. */
async function join(redis: Redis, from: string, to: string): Promise<void> {
  for await (const keys of scan(redis, from))
    await redis.eval(MOVE, 2, from, to, ...keys.map((key) => key.slice(from.length)));
  await redis.unlink(`${from}running`, `${from}finished`);
}

/** Chooses among the stores of one server, and joins to it those that no replica uses. */
export async function chooseNamespace(redis: Redis, { own, aliases }: StoreNames, log: Logger): Promise<Namespace> {
  const [usual] = aliases;
  if (usual === undefined) return { prefix: prefixOf(own), siblings: [] };
  const prefixes = [...new Set([own, ...aliases])].map(prefixOf);
  // A replica of release 0.1 with the same CONNECT_URL may yet start, and would look under that spelling alone.
  const fresh = prefixOf(aliases.includes(own) ? own : usual);
  const found = await redis.eval(CHOOSE, prefixes.length, ...prefixes, fresh);
  const [prefix, live, idle] = found as [string, string[], string[]];
  for (const other of idle) {
    await join(redis, other, prefix);
    log.info({ from: other, to: prefix }, "Joined the store of another spelling of CONNECT_URL to this one.");
  }
  if (live.length > 0) {
    log.warn(
      { others: live },
      "Replicas use another store for this Connect server, and their operations do not show here. " +
        "Stop them all and restart one replica, which joins the stores.",
    );
  }
  const siblings = new Set([...live, ...aliases.slice(0, USUAL_ALIASES).map(prefixOf)]);
  siblings.delete(prefix);
  return { prefix, siblings: [...siblings] };
}
