// Preloaded into a gateway, whose reservations then check a ledger first and add to it later. The simulation must notice.
import { setTimeout as sleep } from "node:timers/promises";
import { SqliteBatches } from "../../dist/store/sqlite/sqlite-batches.js";

const { swap } = SqliteBatches.prototype;

SqliteBatches.prototype.swap = async function (swaps, rows) {
  const isReservation = ({ section, expected, next }) => rows.length > 0 && section === "ledgers" && next !== expected;
  if (!swaps.some(isReservation)) return swap.call(this, swaps, rows);
  await sleep(500);
  const onLatest = async (one) => {
    if (!isReservation(one)) return one;
    const [expected] = await this.get(one.section, [one.key]);
    const ledger = JSON.parse(expected);
    ledger.holds.push(JSON.parse(one.next).holds.at(-1));
    return { ...one, expected, next: JSON.stringify(ledger) };
  };
  const writes = swaps.filter(({ expected, next }) => next !== expected);
  while (!(await swap.call(this, await Promise.all(writes.map(onLatest)), rows)));
  return true;
};
