/** The scripts for operation records and their index. Each takes the store's prefix as KEYS[1]. */
import { HOUR_LENGTH, TIME_LENGTH, VIEW_MARK } from "../operation-index.js";
import { OUTBOX_FUNCTIONS } from "./outbox-scripts.js";

/** Starts the name of each key of the index. With a new format number, the index is built anew from the records. */
export const INDEX = "index:2:";
/** Older replicas keep this one up for themselves. It loses each operation that is removed, and so runs empty. */
const FORMER_INDEX = "index:1:";

/** Each claim as its key and its operation's id, by the time from which its age counts. */
const CLAIM_AGES = "claims:1";

export const FUNCTIONS = `
local function call(command, name, ...) return redis.call(command, KEYS[1] .. name, ...) end

local function markHourChanged(root, hour)
  if call('EXISTS', root .. 'search:' .. hour) == 0 then return call('HDEL', root .. 'hours', hour) end
  call('HSET', root .. 'hours', hour, table.concat(redis.call('TIME'), '.'))
end

-- An entry is words: the start time, the group, the views, then the keys of what it makes.
-- With no search text, it removes the entry.
local function addOrRemove(root, id, entry, search)
  local words = string.gmatch(entry, '%S+')
  local time, group = words(), words()
  local hour = string.sub(time, 1, ${HOUR_LENGTH})
  local function list(name, member)
    if search then call('ZADD', root .. name, 0, member) else call('ZREM', root .. name, member) end
  end
  list('list:' .. group, time .. id)
  for word in words do
    if string.sub(word, 1, 1) == '${VIEW_MARK}' then list('list:' .. word .. group, time .. id)
    else list('made', word .. ' ' .. time .. id) end
  end
  if search then
    call('HSET', root .. 'entries', id, entry)
    call('HSET', root .. 'search:' .. hour, id, search)
  else
    call('HDEL', root .. 'entries', id)
    call('HDEL', root .. 'search:' .. hour, id)
  end
  markHourChanged(root, hour)
end

local function unindex(root, id)
  local old = call('HGET', root .. 'entries', id)
  if old then addOrRemove(root, id, old) end
  call('SREM', root .. 'running', id)
end

-- With an empty entry, it only takes the operation out of the index.
local function index(id, entry, search)
  unindex('${INDEX}', id)
  if entry == '' then unindex('${FORMER_INDEX}', id) else addOrRemove('${INDEX}', id, entry, search) end
  if call('SISMEMBER', 'running', id) == 1 then call('SADD', '${INDEX}running', id) end
end

-- The index keeps copies of running and finished, which show what an older replica has changed.
local function mirror(summary)
  if not summary then return end
  local score = call('ZSCORE', 'finished', summary)
  if score then return call('ZADD', '${INDEX}finished', score, summary) end
  call('ZREM', '${INDEX}finished', summary)
  call('ZREM', '${FORMER_INDEX}finished', summary)
end
`;

/** ARGV: id, revision, JSON, finish time, summary, claim key, claim JSON, event, index entry, search entry, outbox rows. */
export const PUT_RECORD = `${FUNCTIONS}${OUTBOX_FUNCTIONS}
local id, key = ARGV[1], 'operation:' .. ARGV[1]
local stored = call('HMGET', key, 'revision', 'record', 'summary')
-- A repeat of a write whose reply was lost.
if stored[2] == ARGV[3] then return 1 end
if (tonumber(stored[1]) or 0) >= tonumber(ARGV[2]) then return 0 end
call('HSET', key, 'revision', ARGV[2], 'record', ARGV[3])
if ARGV[4] == '' then
  call('SADD', 'running', id)
else
  if stored[3] then call('ZREM', 'finished', stored[3]) end
  call('HSET', key, 'summary', ARGV[5])
  -- Its age counts from the last purge's time, if the writer's clock is behind that.
  call('ZADD', 'finished', math.max(ARGV[4], tonumber(call('GET', 'clock')) or 0), ARGV[5])
  call('SREM', 'running', id)
  mirror(stored[3])
  mirror(ARGV[5])
end
index(id, ARGV[9], ARGV[10])
addRows(11)
if ARGV[6] ~= '' then
  call('SET', 'claim:' .. ARGV[6], ARGV[7])
  -- The purge of its operation puts this right, unless an older replica does that purge.
  local since = math.max(tonumber(ARGV[4]) or redis.call('TIME')[1] * 1000, tonumber(call('GET', 'clock')) or 0)
  call('ZADD', '${CLAIM_AGES}', since, ARGV[6] .. ' ' .. id)
end
-- The record is written, so a channel that is denied must not fail it. Replicas catch up by themselves.
redis.pcall('PUBLISH', KEYS[1] .. 'events', ARGV[8])
return 1`;

/** ARGV: id. */
export const SET_ASIDE = `${FUNCTIONS}
local id = ARGV[1]
local stored = call('HMGET', 'operation:' .. id, 'record', 'summary')
if not stored[1] then return 0 end
if stored[2] then call('ZREM', 'finished', stored[2]) end
call('SREM', 'running', id)
call('RENAME', 'operation:' .. id, KEYS[1] .. 'damaged:' .. id)
mirror(stored[2])
index(id, '')
return 1`;

/** ARGV, for each operation: summary, id, claim key. */
export const PURGE = `${FUNCTIONS}
for n = 1, #ARGV, 3 do
  local summary, id, key = ARGV[n], ARGV[n + 1], ARGV[n + 2]
  local finishedAt = call('ZSCORE', 'finished', summary)
  if finishedAt then
    call('ZREM', 'finished', summary)
    call('DEL', 'operation:' .. id)
    if key ~= '' then call('ZADD', '${CLAIM_AGES}', finishedAt, key .. ' ' .. id) end
    mirror(summary)
    index(id, '')
  end
end`;

/** Frees the keys that are due, and gives how many it has looked at. ARGV: the time before which they are due, the most. */
export const PURGE_CLAIMS = `${FUNCTIONS}
local due = call('ZRANGEBYSCORE', '${CLAIM_AGES}', '-inf', '(' .. ARGV[1], 'LIMIT', 0, ARGV[2])
for _, member in ipairs(due) do
  local key, id = string.match(member, '^(%S*) ?(.*)$')
  if call('EXISTS', 'operation:' .. id) == 1 then
    call('ZADD', '${CLAIM_AGES}', ARGV[1], member)
  else
    call('ZREM', '${CLAIM_AGES}', member)
    -- The key may have been taken anew, or belong to an operation of a store that was joined to this one.
    local isWhole, claim = pcall(cjson.decode, call('GET', 'claim:' .. key) or '')
    local isOwn = isWhole and type(claim) == 'table' and claim.operationId == id
    -- A damaged operation's end is not known, so its key stays taken.
    if isOwn and call('EXISTS', 'damaged:' .. id) == 0 then call('DEL', 'claim:' .. key) end
  end
end
return #due`;

/** Gives 1 if the operation had been set aside. Older replicas index it anew, from its record. ARGV: id. */
export const ERASE_COPIES = `${FUNCTIONS}
unindex('${FORMER_INDEX}', ARGV[1])
local summary = call('HGET', 'operation:' .. ARGV[1], 'summary')
if summary then call('ZREM', '${FORMER_INDEX}finished', summary) end
return call('DEL', 'damaged:' .. ARGV[1])`;

/** Gives the id and record of the latest operation that made each set. ARGV: the sets' keys. */
export const FIND_MAKERS = `
local found = {}
for n, set in ipairs(ARGV) do
  local member = redis.call('ZREVRANGEBYLEX', KEYS[1] .. '${INDEX}made', '(' .. set .. ' ~', '[' .. set .. ' ', 'LIMIT', 0, 1)[1]
  local id = member and string.sub(member, #set + ${TIME_LENGTH} + 2)
  found[n] = id and {id, redis.call('HGET', KEYS[1] .. 'operation:' .. id, 'record')} or {}
end
return found`;

/** Gives the positions of the operations that have these keys. ARGV: the keys. */
export const FIND_ALL_MAKERS = `
local found = {}
for _, key in ipairs(ARGV) do
  for _, member in ipairs(redis.call('ZRANGEBYLEX', KEYS[1] .. '${INDEX}made', '[' .. key .. ' ', '(' .. key .. ' ~')) do
    found[#found + 1] = string.sub(member, #key + 2)
  end
end
return found`;

/** Gives the ranks and positions of each list. ARGV: the four bounds, limit, 1 for oldest first, then the lists. */
export const READ_SLICES = `
local slices = {}
for n = 7, #ARGV do
  local list = KEYS[1] .. '${INDEX}list:' .. ARGV[n]
  if redis.call('EXISTS', list) == 1 then
    local ranks, low, high = {}, '[' .. ARGV[2], '(' .. ARGV[3]
    for bound = 1, 4 do ranks[bound] = redis.call('ZLEXCOUNT', list, '-', '(' .. ARGV[bound]) end
    slices[#slices + 1] = {ranks, ARGV[6] == '1'
      and redis.call('ZRANGEBYLEX', list, low, high, 'LIMIT', 0, ARGV[5])
      or redis.call('ZREVRANGEBYLEX', list, high, low, 'LIMIT', 0, ARGV[5])}
  end
end
return slices`;
