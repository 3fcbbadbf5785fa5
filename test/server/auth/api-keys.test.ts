import { execFileSync } from "node:child_process";
import { mkdir, rename, rm, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pino } from "pino";
import { describe, expect, it } from "vitest";
import { parseConfig } from "../../../src/config.js";
import { Authenticator } from "../../../src/server/auth/authenticator.js";
import { clientFor, collect } from "../../support/client.js";
import { setUp, temporaryDirectory } from "../../support/harness.js";
import { spawnGateway } from "../../support/process.js";
import { outcomeOf, TRANSPORTS } from "../support.js";

const PING = { query: "{ __typename }" };
const WATCH = { query: "subscription { operationUpdates { id } }" };

async function keysFileOf(text) {
  const path = join(await temporaryDirectory(), "keys");
  await writeFile(path, text);
  return path;
}

/** The test makes each check itself, so it waits for no timer. */
function follow(apiKeysFile) {
  const lines = [];
  const log = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  const authenticator = new Authenticator(parseConfig({ apiKeysFile }), log);
  const check = () => authenticator.keysFile.check();
  const callerOf = async (key) => authenticator.identify(key && `Bearer ${key}`, "127.0.0.1");
  return { authenticator, lines, check, callerOf, settle: () => check().then(check) };
}

describe("a keys file", () => {
  it("ends the sockets and streams of a removed or changed key, and no others", async () => {
    const apiKeysFile = await keysFileOf("gone:read name=a\nchanged:read name=b\nkept:read name=c\n");
    const { url } = await setUp({ apiKeysFile });
    const [gone, changed, kept] = ["gone", "changed", "kept"].map((key) => clientFor(url, { key }));
    const watch = ({ ws, sse }) => [
      collect(ws().iterate(WATCH)).catch(({ code, reason }) => `${code} ${reason}`),
      collect(sse().iterate(WATCH)).then((events) => events.map(outcomeOf).join()),
    ];
    const subscribers = async () => /_subscribers (\d+)$/m.exec(await (await fetch(`${url}/metrics`)).text())[1];
    const ended = Promise.all([gone, changed].flatMap(watch));
    void Promise.allSettled(watch(kept));
    await expect.poll(subscribers).toBe("6");

    await writeFile(apiKeysFile, "kept:read name=c\nchanged:read name=b tenant=acme\nadded:read\n");
    const ends = ["4403 The key has been revoked or changed", "UNAUTHENTICATED"];
    expect(await ended).toEqual([...ends, ...ends]);
    await expect.poll(subscribers).toBe("2");
    for (const send of Object.values(TRANSPORTS)) {
      const outcomes = await Promise.all(["gone", "changed", "added"].map((key) => send(url, key, PING)));
      expect(outcomes.map(outcomeOf)).toEqual(["UNAUTHENTICATED", "ok", "ok"]);
    }
  });

  it("keeps its keys while it is bad, empty or gone, and says so once each time", async () => {
    const path = await keysFileOf("hunter2:read name=orders");
    const { authenticator, lines, settle, callerOf } = follow(path);
    for (const [spoil, fault] of [
      [() => writeFile(path, "other:read\nhunter2:read tenat=acme"), "See entry 2"],
      [() => writeFile(path, ""), "is empty"],
      [() => writeFile(path, "# hunter2:read"), "at least one key"],
      [() => rm(path), "does not exist"],
      [() => mkdir(path), "is a folder"],
    ]) {
      await spoil();
      await settle().then(settle);
      expect(lines.splice(0)).toMatchObject([{ level: 50, msg: expect.stringContaining(fault) }]);
      expect(await callerOf("hunter2")).toMatchObject({ id: "key:orders" });
      for (const key of ["other", undefined])
        await expect(callerOf(key)).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
    }
    await rm(path, { recursive: true });
    await writeFile(path, Buffer.from("\uFEFFother:read tenant=Bïrch\r\n", "utf16le"));
    const old = await callerOf("hunter2");
    await settle();
    expect(await callerOf("other")).toMatchObject({ id: "key:1", tenant: "Bïrch" });
    expect(lines).toMatchObject([{ keys: 1, revoked: ["key:orders"] }]);
    // A stream may open after its key has gone, since its request's body is read after the key is checked.
    expect(await new Promise((resolve) => authenticator.onLapse(old, resolve))).toMatchObject({
      code: "UNAUTHENTICATED",
    });
  });

  it("is not taken while it is half written, and warns when a key gets another's number", async () => {
    const path = await keysFileOf("a:read\nb:read name=orders\nc:read\n");
    const { lines, check, settle, callerOf } = follow(path);
    await settle();
    await writeFile(path, "b:read name=orders\nc:read\nd:read");
    await check();
    await expect(callerOf("d")).rejects.toThrow("not valid");
    await writeFile(path, " tenant=acme\n", { flag: "a" });
    await settle();
    expect(await callerOf("d")).toMatchObject({ tenant: "acme" });
    expect(lines).toMatchObject([{ revoked: ["key:1", "key:3"] }, { renamed: [{ from: "key:3", to: "key:2" }] }]);
  });

  it.skipIf(process.platform === "win32")("may be a link that is swapped, or a pipe that is read once", async () => {
    const link = join(await temporaryDirectory(), "link");
    await symlink(await keysFileOf("a:read"), link);
    const { settle, callerOf } = follow(link);
    await settle();
    await symlink(await keysFileOf("b:read"), `${link}.new`);
    await rename(`${link}.new`, link);
    await settle();
    expect(await callerOf("b")).toMatchObject({ id: "key:1" });

    const pipe = `${link}.pipe`;
    execFileSync("mkfifo", [pipe]);
    const writing = writeFile(pipe, "c:read+write name=orders tenant=acme");
    const { url, logs } = await spawnGateway({ GATEWAY_API_KEYS_FILE: pipe });
    await writing;
    await clientFor(url, { key: "c" }).upload("a");
    const line = { caller: "key:orders", tenant: "acme" };
    await expect
      .poll(() => logs.slice(-2))
      .toMatchObject([
        { ...line, msg: "audit" },
        { ...line, msg: "request" },
      ]);
  });
});
