import { setImmediate as nextTurn } from "node:timers/promises";

const ITEMS_PER_TURN = 25;

/** Maps a long list without blocking the process, which the sandbox may share with the gateway. */
export async function mapInTurns<Item, Result>(
  items: readonly Item[],
  transform: (item: Item, index: number) => Result | Promise<Result>,
  signal?: AbortSignal,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) {
    if (index > 0 && index % ITEMS_PER_TURN === 0) await nextTurn();
    signal?.throwIfAborted();
    results.push(await transform(item, index));
  }
  return results;
}
