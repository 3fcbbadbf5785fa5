import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { count, endOf, isStart, PRINT, print, redisClient, untilReady } from "../../operations/support.js";
import { setUp } from "../../support/quick.js";
import { describeWithRedis, startRedis } from "../../support/redis.js";
import { open } from "../support.js";

const MANUAL = readFileSync(new URL("../../../docs/deployment.md", import.meta.url), "utf8");
const RIGHTS = /^ACL SETUSER gateway on >PASSWORD (.+)$/m.exec(MANUAL)[1].split(" ");

/** A Redis with a user who has the manual's rights, changed by `rules`. */
async function redisWith(...rules) {
  const { url } = await startRedis();
  const admin = redisClient(url);
  const allow = (...changes) => admin.call("ACL", "SETUSER", "gateway", "on", ">hush", ...RIGHTS, ...changes);
  await allow(...rules);
  return { admin, allow, redisUrl: url.replace("//", "//gateway:hush@") };
}

/** No Connect server is there, so only the lines about Redis count. */
function doctor(redisUrl) {
  const env = { SystemRoot: process.env.SystemRoot, REDIS_URL: redisUrl, CONNECT_URL: "http://127.0.0.1:1" };
  const { stdout } = spawnSync(process.execPath, ["dist/cli.js", "doctor"], { env, encoding: "utf8" });
  expect(stdout).not.toContain("hush");
  return stdout.match(/^\w+ +(Redis|Eviction) .*/gm);
}

const complaintsOf = ({ logs }) => logs.filter(({ level }) => level >= 40).map(({ msg, reason }) => `${msg} ${reason}`);

describeWithRedis("what the store needs of Redis", () => {
  it("is met by the rights in the manual", async () => {
    const { redisUrl, admin } = await redisWith();
    expect(doctor(redisUrl)).toEqual([expect.stringMatching(/^ok +Redis/), expect.stringMatching(/^ok +Eviction/)]);
    expect(await admin.keys("*")).toEqual([]);
    expect(complaintsOf(await open({ redisUrl }))).toEqual([]);

    const client = await setUp({ redisUrl, rateLimit: 100 });
    expect((await print(client, { idempotencyKey: "k", waitSeconds: 20 })).status).toBe("SUCCEEDED");
    await client.data(
      `{ operations(search: "let") { totalCount } dataSets { nodes { recordCount operation { id } } } }`,
    );
    // ioredis offers its name with CLIENT, which Redis 6 counts as dangerous.
    const denials = (await admin.call("ACL", "LOG")) as unknown[][];
    expect(denials.filter((denial) => !denial.includes("client"))).toEqual([]);
  });

  it.each(["resetchannels", "-subscribe", "-hset", "-sadd", "-smembers", "-eval"])(
    "starts nothing and is not ready with %s, until that is mended",
    async (rule) => {
      const { redisUrl, allow } = await redisWith(rule);
      const client = await setUp({ redisUrl });
      const variables = { options: { idempotencyKey: "k" } };
      expect((await client.error(PRINT, variables)).code).toBe("CONNECT_UNAVAILABLE");
      expect([(await fetch(`${client.url}/readyz`)).status, count(client.connect, isStart)]).toEqual([503, 0]);
      await allow();
      await untilReady(client);
      expect((await print(client, { idempotencyKey: "k", waitSeconds: 20 })).status).toBe("SUCCEEDED");
    },
  );

  it("is warned of where Redis refuses the database that the URL names", async () => {
    const { redisUrl } = await redisWith();
    expect(complaintsOf(await open({ redisUrl: `${redisUrl}/1` }))).toEqual([]);
    const store = await open({ redisUrl: `${redisUrl}/99` });
    await expect
      .poll(() => complaintsOf(store))
      .toContainEqual(expect.stringMatching(/refuses database 99, so the store is in database 0.*out of range/));
  });

  it("ends a running operation, and starts no other, when the channels are taken away", async () => {
    const { redisUrl, allow } = await redisWith();
    const client = await setUp({ redisUrl });
    const release = client.sandbox.holdOperations();
    const { id } = await print(client);
    await allow("resetchannels");
    expect((await client.error(PRINT, {})).code).toBe("CONNECT_UNAVAILABLE");
    release();
    expect([(await endOf(client, id)).status, count(client.connect, isStart)]).toEqual(["SUCCEEDED", 1]);
  });

  it.each([
    ["resetchannels", /PUBLISH: .*channel/],
    ["-zlexcount", /ZLEXCOUNT: .*can't run/],
    ["-subscribe", /NOPERM.*subscribe/],
  ])("is named in Redis's words, once in the log and by doctor, with %s", async (rule, words) => {
    const { redisUrl, allow } = await redisWith(rule);
    expect(doctor(redisUrl)[0]).toMatch(new RegExp(`^fail +Redis .*${words.source}.*&connect-gateway:`));
    const store = await open({ redisUrl }, undefined, { ready: false });
    expect(complaintsOf(store).filter((line) => words.test(line))).toHaveLength(1);
    await allow();
    await expect.poll(() => store.ping().then(() => true)).toBe(true);
    expect(JSON.stringify(store.logs)).not.toContain("hush");
  });

  it.each(["allkeys-lru", "volatile-ttl"])("includes no eviction, and %s gets a warning", async (policy) => {
    const { redisUrl, admin } = await redisWith();
    await admin.config("SET", "maxmemory-policy", policy);
    const warning = expect.stringMatching(new RegExp(`${policy}.*noeviction`));
    expect(complaintsOf(await open({ redisUrl }))).toEqual([warning]);
    expect(doctor(redisUrl)).toEqual([expect.stringMatching(/^ok/), warning]);
  });

  it("does not include INFO, without which eviction is not known", async () => {
    const { redisUrl } = await redisWith("-info");
    expect(complaintsOf(await open({ redisUrl }))).toEqual([expect.stringMatching(/not known.*noeviction/)]);
  });

  it("includes the right password, as doctor says", async () => {
    const { redisUrl } = await redisWith("resetpass", ">other");
    expect(doctor(redisUrl)).toEqual([expect.stringMatching(/^fail +Redis .*WRONGPASS.*REDIS_URL/)]);
  });
});
