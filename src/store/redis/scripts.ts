/** The steps that Redis must take as one, for keys, receipts and locks. */

/** Runs each command, and ends the script with the first refusal, which Redis gives without the command's name. */
const tryCommands = (commands: string) => `
local key, channel = KEYS[1], KEYS[2]
for _, command in ipairs({${commands}}) do
  local reply = redis.pcall(unpack(command))
  if type(reply) == 'table' and reply.err then return redis.error_reply(command[1] .. ': ' .. reply.err) end
end`;

/**
 * Tries every command that it takes to record an operation and follow it to its end. It leaves nothing, and replicas
 * ignore its message. The first write is one that a full Redis refuses. KEYS: a spare key, the channel.
 */
export const TRY_RECORDING = tryCommands(`
  {'TIME'}, {'SET', key, '', 'PX', 1000}, {'GET', key}, {'MGET', key}, {'EXISTS', key}, {'DEL', key},
  {'HSET', key, 0, 0}, {'HGET', key, 0}, {'HMGET', key, 0}, {'HDEL', key, 0},
  {'SADD', key, 0}, {'SISMEMBER', key, 0}, {'SMEMBERS', key}, {'SREM', key, 0},
  {'ZADD', key, 0, 0}, {'ZSCORE', key, 0}, {'ZRANGE', key, 0, 0}, {'ZREM', key, 0}, {'ZREMRANGEBYSCORE', key, 0, 0},
  {'ZRANGEBYSCORE', key, 0, 0},  {'PUBLISH', channel, '{}'}`);

/** The same for the commands of lists, purges, receipts, rate limits, the catalog, and finding a store. */
export const TRY_THE_REST = tryCommands(`
  {'PING'}, {'PUBSUB', 'NUMSUB', channel}, {'SCAN', 0, 'COUNT', 1},
  {'INCR', key}, {'PEXPIRE', key, 1000}, {'EXPIRE', key, 1}, {'PTTL', key},
  {'RENAME', key, key}, {'RENAMENX', key, key}, {'UNLINK', key},
  {'HGETALL', key}, {'HKEYS', key}, {'HVALS', key}, {'SDIFF', key, key}, {'SMOVE', key, key, 0},
  {'ZCARD', key}, {'ZUNIONSTORE', key, 1, key},
  {'ZLEXCOUNT', key, '-', '+'}, {'ZRANGEBYLEX', key, '-', '+'}, {'ZREVRANGEBYLEX', key, '+', '-'}`);

/** KEYS: the claim. ARGV: the token of the start that took it. */
export const DROP_CLAIM = `
local stored = redis.call('GET', KEYS[1])
if stored and string.find(stored, ARGV[1], 1, true) then redis.call('DEL', KEYS[1]) end`;

/** Takes or renews every key, or none. KEYS: the locks. ARGV: owner, lifetime in ms. */
export const TAKE_OR_RENEW = `
for _, key in ipairs(KEYS) do
  local owner = redis.call('GET', key)
  if owner and owner ~= ARGV[1] then return 0 end
end
for _, key in ipairs(KEYS) do redis.call('SET', key, ARGV[1], 'PX', ARGV[2]) end
return 1`;

/** KEYS: the locks. ARGV: owner. */
export const RELEASE = `
for _, key in ipairs(KEYS) do
  if redis.call('GET', key) == ARGV[1] then redis.call('DEL', key) end
end`;

/** KEYS: the counter. ARGV: window in ms. */
export const COUNT = `
local count = redis.call('INCR', KEYS[1])
if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
return {count, redis.call('PTTL', KEYS[1])}`;

/** Open starts, scored by Redis's own clock. KEYS: the set. ARGV: lifetime in ms, and a token to add, if any. */
export const OPEN_STARTS = `
local now = redis.call('TIME')[1] * 1000
-- The addition goes first: Redis checks its memory limit only at a script's first write.
if ARGV[2] then redis.call('ZADD', KEYS[1], now, ARGV[2]) end
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - ARGV[1])
if not ARGV[2] then return redis.call('ZRANGE', KEYS[1], 0, -1) end`;

/** Gives what the key holds, or nothing if it was free. KEYS: the key. ARGV: text, lifetime in ms. */
export const SET_IF_ABSENT = `
local stored = redis.call('GET', KEYS[1])
if not stored then redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end
return stored`;
