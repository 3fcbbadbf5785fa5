import { expect, it } from "vitest";
import { describeStores } from "../operations/support.js";
import { spawnGateway } from "../support/process.js";

describeStores("a gateway that is told to stop", (newStore) => {
  it("logs no error", async () => {
    const { child, logs, exited } = await spawnGateway((await newStore()).env);
    child.kill("SIGTERM");
    await exited;
    expect(logs.filter(({ level }) => level >= 50)).toEqual([]);
  });
});
