import type { Store } from "../store/store.js";

/** A machine's clock may be wrong for ten minutes, as after a boot. So its time is trusted only once it has run for longer. */
export const CLOCK_DOUBT_MS = 11 * 60_000;
/** A smaller change is the clock's ordinary drift. */
const JUMP_MS = 60_000;

/** Stays the same as time passes, and changes when the clock is set. */
const clockOffset = () => Date.now() - performance.now();

/** Removes finished operations and their keys, each once its retention time has passed. Clear the timer to stop. */
export function startPurging(
  store: Pick<Store, "purge">,
  retentionMs: number,
  keyRetentionMs = retentionMs,
): NodeJS.Timeout {
  const intervalMs = Math.min(CLOCK_DOUBT_MS, Math.max(1000, retentionMs));
  const ticksIn = (ms: number) => Math.ceil(ms / intervalMs);
  let offsets = [clockOffset()];
  return setInterval(() => {
    const [previous = 0, latest] = [offsets.at(-1), clockOffset()];
    offsets = [...offsets.slice(-ticksIn(keyRetentionMs)), latest];
    // After a jump forward, nobody knows which time is right. Going by the earlier one for a whole retention period
    // removes nothing too soon.
    const dueBefore = (keptMs: number) =>
      offsets.slice(-ticksIn(keptMs) - 1).reduce((a, b) => Math.min(a, b)) + performance.now() - keptMs;
    const steadyNow = Math.abs(latest - previous) < JUMP_MS ? Date.now() : undefined;
    store.purge(dueBefore(retentionMs), steadyNow, dueBefore(keyRetentionMs)).catch(() => undefined);
  }, intervalMs).unref();
}
