import { OUTBOX_FUNCTIONS } from "./outbox-scripts.js";

/** Starts the name of each section's hash, with its format. */
export const BATCHES = "batches:1:";

/**
 * KEYS: the store's prefix. ARGV: the number of swaps; section, key, expected and next text of each, where empty stands
 * for none; then the rows. Deletions go last: Redis checks its memory limit only at a script's first write.
 */
export const SWAP = `${OUTBOX_FUNCTIONS}
local last = 1 + 4 * ARGV[1]
local function entry(command, n, ...) return redis.call(command, KEYS[1] .. '${BATCHES}' .. ARGV[n], ARGV[n + 1], ...) end
for n = 2, last, 4 do
  if (entry('HGET', n) or '') ~= ARGV[n + 2] then return 0 end
end
for n = 2, last, 4 do
  if ARGV[n + 3] ~= '' and ARGV[n + 3] ~= ARGV[n + 2] then entry('HSET', n, ARGV[n + 3]) end
end
addRows(last + 1)
for n = 2, last, 4 do
  if ARGV[n + 3] == '' and ARGV[n + 2] ~= '' then entry('HDEL', n) end
end
return 1`;
