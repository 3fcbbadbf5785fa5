/**
 * Older replicas do not write today's index. So the index keeps its own copies of `running` and `finished`, the two
 * collections that every release writes, and a difference between them shows what the index has yet to take in.
 */
import { LocalLocks } from "../../shared/async.js";
import type { OperationRecord } from "../record.js";
import type { RedisConnection } from "../redis/connection.js";
import { BATCH, indexArguments, parseSummary } from "../redis/index-entries.js";
import { FUNCTIONS, INDEX } from "../redis/record-scripts.js";

/**
 * Gives some ids of running operations, and some summaries of finished ones, in which the mirrors differ.
 * It bisects for a rank at which the sorted sets part, so it costs little however large they are. ARGV: the most to give.
 */
const FIND_DIFFERENCES = `${FUNCTIONS}
local most, ids, summaries = tonumber(ARGV[1]), {}, {}
for _, pair in ipairs({{'running', '${INDEX}running'}, {'${INDEX}running', 'running'}}) do
  for _, id in ipairs(call('SDIFF', pair[1], KEYS[1] .. pair[2])) do ids[math.min(#ids + 1, most)] = id end
end

local function agree(from, to)
  local function part(name) return table.concat(call('ZRANGE', name, from, to, 'WITHSCORES'), ' ') end
  return part('finished') == part('${INDEX}finished')
end
local size = math.max(call('ZCARD', 'finished'), call('ZCARD', '${INDEX}finished'))
-- A record that ends anew, as when LOST turns SUCCEEDED, moves to about the last rank and leaves the size as it was.
local tail = math.max(0, size - 50)
local low, high = 0, 0
if agree(0, 0) then
  if agree(tail, size) then return {ids, summaries} end
  high = tail
  while agree(high, high) and high < size do high = high + 1 end
end
while high - low > 1 do
  local middle = math.floor((low + high) / 2)
  if agree(middle, middle) then low = middle else high = middle end
end
for _, pair in ipairs({{'finished', '${INDEX}finished'}, {'${INDEX}finished', 'finished'}}) do
  local part = call('ZRANGE', pair[1], high, high + most - 1, 'WITHSCORES')
  for n = 1, #part, 2 do
    if call('ZSCORE', pair[2], part[n]) ~= part[n + 1] then summaries[#summaries + 1] = part[n] end
  end
end
return {ids, summaries}`;

/** ARGV, for each operation: id, the revision that was read, summary, index entry, search entry. */
const REINDEX = `${FUNCTIONS}
-- The first write is one that a full Redis refuses.
call('SET', 'probe', '', 'PX', 1000)
for n = 1, #ARGV, 5 do
  if (call('HGET', 'operation:' .. ARGV[n], 'revision') or '') == ARGV[n + 1] then
    mirror(ARGV[n + 2])
    index(ARGV[n], ARGV[n + 3], ARGV[n + 4])
  end
end`;

export class IndexCatchUp {
  readonly #locks = new LocalLocks();
  #looking: Promise<boolean> | undefined;
  #isInBackground = false;

  constructor(
    private readonly connection: RedisConnection,
    private readonly parse: (id: string, stored: string | null) => Promise<OperationRecord | undefined>,
  ) {}

  /** Brings the index up to what older replicas have written or purged. */
  async run(): Promise<void> {
    // Callers in one tick share a look.
    this.#looking ??= new Promise((resolve) => process.nextTick(resolve)).then(async () => {
      this.#looking = undefined;
      return (await this.#differences()).length > 0;
    });
    if (!(await this.#looking)) return;
    await this.#locks.run(["index"], async () => {
      for (let found; (found = await this.#differences()).length > 0;)
        await this.connection.run(
          REINDEX,
          [""],
          ...(await Promise.all(found.map((one) => this.#reindexArguments(one)))).flat(),
        );
    });
  }

  runInBackground(): void {
    if (this.#isInBackground) return;
    this.#isInBackground = true;
    const done = () => (this.#isInBackground = false);
    this.run().then(done, done);
  }

  async #differences(): Promise<{ id: string; summary: string }[]> {
    const [ids, summaries] = (await this.connection.run(FIND_DIFFERENCES, [""], BATCH)) as [string[], string[]];
    return [
      ...ids.map((id) => ({ id, summary: "" })),
      ...summaries.map((summary) => ({ id: parseSummary(summary).id, summary })),
    ];
  }

  async #reindexArguments({ id, summary }: { id: string; summary: string }): Promise<string[]> {
    const [revision, stored = null] = await this.connection.ask((redis, key) =>
      redis.hmget(key(`operation:${id}`), "revision", "record"),
    );
    return [id, revision ?? "", summary, ...indexArguments(await this.parse(id, stored))];
  }
}
