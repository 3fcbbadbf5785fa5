import { describe, expect, it } from "vitest";
import { withList, withUpdate } from "../../src/web/dashboard/activity/merge.js";

const running = (id, progress = 0) => ({ id, status: "RUNNING", progress });
const succeeded = (id) => ({ id, status: "SUCCEEDED", progress: 100 });
const operationsOf = (known) => [...known.values()].map(({ operation }) => operation);

describe("the dashboard's merging of lists and live updates", () => {
  it("keeps an end that overtook a slow list", () => {
    const heard = withUpdate(new Map(), succeeded("a"), 2);
    expect(operationsOf(withList(heard, [running("a", 40)], 1))).toEqual([succeeded("a")]);
  });

  it("keeps an operation that started after the list was asked for", () => {
    const heard = withUpdate(new Map(), running("a"), 2);
    expect(operationsOf(withList(heard, [], 1))).toEqual([running("a")]);
  });

  it("ignores an update that is older than the list", () => {
    const listed = withList(new Map(), [succeeded("a"), running("b", 60)], 1);
    const heard = withUpdate(withUpdate(listed, running("a", 90), 2), running("b", 50), 3);
    expect(operationsOf(heard)).toEqual([succeeded("a"), running("b", 60)]);
  });

  it("lets a lost operation succeed, whichever news comes first", () => {
    const lost = { id: "a", status: "LOST", progress: 100 };
    for (const [early, late] of [
      [lost, succeeded("a")],
      [succeeded("a"), lost],
    ])
      expect(operationsOf(withUpdate(withUpdate(new Map(), early, 1), late, 2))).toEqual([succeeded("a")]);
  });

  it("takes a new step at the same progress", () => {
    const news = { ...running("a", 50), step: "Output" };
    expect(operationsOf(withUpdate(withList(new Map(), [running("a", 50)], 1), news, 2))).toEqual([news]);
  });

  it("drops what a later list no longer has", () => {
    const heard = withUpdate(new Map(), running("a"), 1);
    expect(operationsOf(withList(heard, [succeeded("b")], 2))).toEqual([succeeded("b")]);
  });
});
