import { expect, it } from "vitest";
import { CallQueue } from "../../../src/connect/http/call-queue.js";
import { SharedTask, Task } from "../../../src/shared/task.js";

const taskOf = (callerId) => Object.assign(new Task(), { callerId });

function setUpQueue(options) {
  const queue = new CallQueue({ maxSilenceMs: Infinity, ...options });
  const [started, refused, releases] = [[], [], []];
  const enter = (task, ...names) => {
    for (const name of names)
      queue.enter(task, {
        start: (release) => (started.push(name), releases.push(release)),
        refuse: () => refused.push(name),
      });
  };
  /** Ends the oldest calls, one by one. */
  async function finish(count) {
    for (let n = 0; n < count; n++) await releases.shift()(true);
  }
  return { enter, finish, started, refused };
}

it("takes turns by caller, and then by request", async () => {
  const { enter, finish, started } = setUpQueue({ slots: 1 });
  enter(taskOf("ann"), "a1", "a2", "a3");
  enter(taskOf("ann"), "A1", "A2");
  enter(taskOf("bob"), "b1", "b2");
  await finish(6);
  expect(started).toEqual(["a1", "b1", "a2", "b2", "A1", "a3", "A2"]);
});

it("gives a free slot to the caller who holds the fewest", async () => {
  const { enter, finish, started } = setUpQueue({ slots: 4 });
  enter(taskOf("ann"), "a1", "a2", "a3", "a4", "a5");
  enter(taskOf("bob"), "b1", "b2", "b3");
  await finish(3);
  expect(started.slice(4)).toEqual(["b1", "b2", "a5"]);
});

it("does not starve a busy caller for a stream of new ones", async () => {
  const { enter, finish, started } = setUpQueue({ slots: 1 });
  enter(taskOf("ann"), "a1", "a2");
  for (const name of ["b", "c", "d"]) {
    enter(taskOf(name), name);
    await finish(1);
  }
  expect(started).toEqual(["a1", "b", "a2", "c"]);
});

it("starts a shared call once, at the first turn of any of its callers", async () => {
  const { enter, finish, started } = setUpQueue({ slots: 1 });
  const shared = new SharedTask([taskOf("ann")]);
  enter(taskOf("ann"), "a1", "a2");
  enter(shared, "both");
  shared.join(taskOf("bob"));
  await finish(3);
  expect(started).toEqual(["a1", "both", "a2"]);
});

it("has a spare slot for each caller who holds none, up to a number, and always for the gateway", async () => {
  const { enter, started } = setUpQueue({ slots: 1, spareSlots: 2 });
  for (const name of ["ann", "ann", "bob", "bob", "cy", "di", undefined]) await enter(taskOf(name), name ?? "own");
  expect(started).toEqual(["ann", "bob", "cy", "own"]);
});

it("bounds each caller's backlog, but for a task that has written, and frees the place of one that stops", () => {
  const { enter, refused } = setUpQueue({ slots: 1, backlog: { max: 1, refusal: () => new Error("full") } });
  const [leaver, writer] = [taskOf("ann"), taskOf("ann")];
  enter(leaver, "running", "left", "too many");
  enter(taskOf("bob"), "b");
  leaver.stop(new Error("left"));
  enter(taskOf("ann"), "in its place");
  writer.meter.writes++;
  enter(writer, "after a write");
  expect(refused).toEqual(["too many", "left"]);
});
