import { expect, it, onTestFinished, vi } from "vitest";
import { Snapshots } from "../../src/reads/lists/snapshots.js";

const origin = (owner, edits = 0) => ({ owner, key: "list", edits });
const SCANNED = { list: ["1"], scanned: true };

it("keeps a list for one visibility, and for a minute however often it is read", () => {
  let now = performance.now();
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const snapshots = new Snapshots();
  snapshots.keepList(origin("a"), "list", SCANNED);
  expect(snapshots.list(origin("b"))).toBeUndefined();
  const kept = [];
  for (const seconds of [25, 25, 25]) {
    now += seconds * 1000;
    kept.push(snapshots.list(origin("a")) !== undefined);
  }
  expect(kept).toEqual([true, true, false]);
});

it("ends lists at an edit, also one that was being read, but not the order of a walk", () => {
  const snapshots = new Snapshots();
  const order = { list: ["1"], liveFingerprint: "f" };
  snapshots.keepList(origin("a"), "list", SCANNED);
  snapshots.keepOrder(origin("a"), "f", order);
  snapshots.noteEdit();
  snapshots.keepList(origin("b"), "list", SCANNED);
  expect(["a", "b"].map((key) => snapshots.list(origin(key, 1)))).toEqual([undefined, undefined]);
  expect(snapshots.order(origin("a", 1), "f")).toBe(order);
});
