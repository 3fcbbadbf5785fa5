/**
 * The scripts of the outbox. Each takes the store's prefix as KEYS[1]. A row is a hash. Each kind has a sorted set of
 * its pending keys by when they are due, by Redis's own clock, and `ages` has every row by when its retention begins.
 */
import { UNHANDLED_KEPT_MS } from "../outbox-store.js";

/** Starts the name of each key of the outbox, with its format. */
export const OUTBOX = "outbox:1:";

export const OUTBOX_FUNCTIONS = `
local function outbox(command, name, ...) return redis.call(command, KEYS[1] .. '${OUTBOX}' .. name, ...) end
local function row(command, kind, key, ...) return outbox(command, 'row:' .. kind .. ' ' .. key, ...) end
local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end

local function schedule(kind, key, waitMs)
  outbox('ZADD', 'due:' .. kind, now() + waitMs, key)
  outbox('ZADD', 'ages', now() + ${UNHANDLED_KEPT_MS}, kind .. ' ' .. key)
end

-- ARGV from the index first on: kind, key and payload of each row.
local function addRows(first, evenIfPresent)
  for n = first, #ARGV, 3 do
    local kind, key = ARGV[n], ARGV[n + 1]
    if evenIfPresent or row('EXISTS', kind, key) == 0 then
      row('HSET', kind, key, 'payload', ARGV[n + 2], 'status', 'PENDING', 'attemptsSinceQueued', 0)
      schedule(kind, key, 0)
    end
  end
end

local function isStillLeased(kind, key, attempts)
  local stored = row('HMGET', kind, key, 'status', 'attempts', 'attemptsSinceQueued')
  return stored[1] == 'PENDING' and stored[2] == attempts and stored[3] ~= '0'
end
`;

/** Gives the rows, and the time until the next is due, if any is. ARGV: lease in ms, then each kind and its most rows. */
export const LEASE_ROWS = `${OUTBOX_FUNCTIONS}
local rows, nextInMs = {}, nil
for n = 2, #ARGV, 2 do
  local kind, most = ARGV[n], tonumber(ARGV[n + 1])
  local keys = outbox('ZRANGEBYSCORE', 'due:' .. kind, '-inf', now(), 'LIMIT', 0, most)
  for _, key in ipairs(keys) do
    local stored = row('HMGET', kind, key, 'payload', 'attempts', 'attemptsSinceQueued')
    local attempts, sinceQueued = (tonumber(stored[2]) or 0) + 1, (tonumber(stored[3]) or 0) + 1
    row('HSET', kind, key, 'status', 'PENDING', 'attempts', attempts, 'attemptsSinceQueued', sinceQueued)
    schedule(kind, key, ARGV[1])
    rows[#rows + 1] = {kind, key, stored[1] or '', attempts, sinceQueued}
  end
  local dueAt = #keys < most and outbox('ZRANGE', 'due:' .. kind, 0, 0, 'WITHSCORES')[2]
  if dueAt then nextInMs = math.min(nextInMs or math.huge, dueAt - now()) end
end
return {rows, nextInMs}`;

/** ARGV: lease in ms, then kind, key and attempts of each row. */
export const RENEW_ROWS = `${OUTBOX_FUNCTIONS}
for n = 2, #ARGV, 3 do
  if isStillLeased(ARGV[n], ARGV[n + 1], ARGV[n + 2]) then schedule(ARGV[n], ARGV[n + 1], ARGV[1]) end
end`;

/** ARGV: kind, key, attempts, status, error, wait in ms. */
export const SETTLE_ROW = `${OUTBOX_FUNCTIONS}
local kind, key = ARGV[1], ARGV[2]
if not isStillLeased(kind, key, ARGV[3]) then return end
row('HSET', kind, key, 'status', ARGV[4], 'lastError', ARGV[5])
if ARGV[4] == 'PENDING' then return schedule(kind, key, ARGV[6]) end
outbox('ZREM', 'due:' .. kind, key)
outbox('ZADD', 'ages', now(), kind .. ' ' .. key)`;

export const REQUEUE_ROWS = `${OUTBOX_FUNCTIONS} addRows(1, true)`;

/** Gives how many it has removed. ARGV: the time, the most to remove. */
export const PURGE_ROWS = `${OUTBOX_FUNCTIONS}
local ids = outbox('ZRANGEBYSCORE', 'ages', '-inf', '(' .. ARGV[1], 'LIMIT', 0, ARGV[2])
for _, id in ipairs(ids) do
  local kind, key = string.match(id, '^(%S*) ?(.*)$')
  outbox('ZREM', 'ages', id)
  outbox('ZREM', 'due:' .. kind, key)
  row('DEL', kind, key)
end
return #ids`;
