import { createHmac } from "node:crypto";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { FileLinks } from "../../../src/server/auth/file-links.js";
import { clientFor } from "../../support/client.js";
import { setUp } from "../../support/harness.js";
import { inSeconds, KEYS } from "../support.js";

const SECRET = "a secret";
const REQUEST = { headers: { host: "gateway" }, socket: { remoteAddress: "127.0.0.1" } };
const ANN = { id: "jwt:ann", scopes: ["portal"] };
const ACME = { id: "key:orders", scopes: ["read", "write"], tenant: "acme" };

const links = new FileLinks({ secret: SECRET, fileUrlSeconds: 900 }, { onEvent() {} });
const queryFor = (caller, id = "7") => new URL(links.for(caller, REQUEST, true).file({ id })).searchParams;
const callerIn = async (query) => (await links.verify("7", query, REQUEST)).caller;

function withSeal(query, seal) {
  const changed = new URLSearchParams(query);
  if (seal === undefined) changed.delete("caller");
  else changed.set("caller", seal);
  return changed;
}

/** As the releases before seals make and check it. */
const earlierSignature = (target, expires) =>
  createHmac("sha256", SECRET)
    .update(JSON.stringify([target, undefined, expires]))
    .digest("hex");

function setClock(seconds) {
  vi.setSystemTime(seconds * 1000);
  onTestFinished(() => void vi.useRealTimers());
}

describe("the caller in a signed URL", () => {
  it("comes back without its claims, and passes to a stylesheet's links", async () => {
    expect(await callerIn(queryFor({ ...ANN, claims: { customer: 1 } }))).toEqual(ANN);
    const inherited = (await links.verify("7", queryFor(ACME), REQUEST)).links;
    expect(await callerIn(new URL(inherited.file({ id: "7" })).searchParams)).toEqual(ACME);
  });

  it("shows neither in the seal's bytes, nor in its length, nor by comparing two URLs", () => {
    const seals = [queryFor(ANN), queryFor(ACME), queryFor(ACME, "8")].map((query) =>
      Buffer.from(query.get("caller"), "base64url"),
    );
    expect(new Set(seals.map(({ length }) => length)).size).toBe(1);
    for (const seal of seals) expect(seal.toString("latin1")).not.toMatch(/jwt:|orders|acme/);
    expect(seals[1].filter((byte, index) => byte === seals[2][index]).length).toBeLessThan(12);
  });

  it("cannot be changed or moved to another URL, and a tenant's cannot be stripped or swapped", async () => {
    setClock(1_800_000_000);
    const [ann, acme, other] = [ANN, ACME, { ...ACME, tenant: "other" }].map((caller) => queryFor(caller));
    const flipped = ann.get("caller").replace(/(?<=^.{30})./, (letter) => (letter === "A" ? "B" : "A"));
    for (const query of [
      withSeal(ann, ""),
      withSeal(ann, flipped),
      withSeal(ann, queryFor(ANN, "8").get("caller")),
      withSeal(ann, acme.get("caller")),
      withSeal(acme, undefined),
      withSeal(acme, ann.get("caller")),
      withSeal(acme, other.get("caller")),
    ]) {
      await expect(callerIn(query)).rejects.toMatchObject({ code: "FORBIDDEN" });
    }
  });

  it("has a rate limit of its own, though callers share an address and a file", async () => {
    const { url } = await setUp({ apiKeys: KEYS, rateLimit: 10 });
    const fields = Array.from({ length: 11 }, (_, n) => `t${n}: exportUrl(table: "t${n}")`).join(" ");
    const urlsFor = async (key) =>
      Object.values((await clientFor(url, { key }).data(`{ dataSets { nodes { ${fields} } } }`)).dataSets.nodes[0]);
    const [mine, theirs] = await Promise.all(["reader", "editor"].map(urlsFor));
    const limited = [];
    for (const link of [...mine, theirs[0]]) limited.push((await fetch(link)).status === 429);
    expect(limited).toEqual([...Array(10).fill(false), true, false]);
  });
});

describe("beside a release that knows no seals", () => {
  it("a URL of that release opens here", async () => {
    const { url } = await setUp({ apiKeys: KEYS, secret: SECRET });
    const expires = String(inSeconds(60));
    const signature = earlierSignature("letters.csv", expires);
    expect((await fetch(`${url}/files/letters.csv?expires=${expires}&signature=${signature}`)).status).toBe(200);
  });

  it("a URL from here opens there, unless it is a tenant's", () => {
    const opens = (query) => query.get("signature") === earlierSignature("7", query.get("expires"));
    expect([opens(queryFor(ANN)), opens(queryFor(ACME))]).toEqual([true, false]);
  });
});

it("keeps a URL the same for a tenth of its life, and never lets it outlast the setting", () => {
  const start = 1_800_000_000;
  const [first, same, next] = [0, 89, 90].map((seconds) => (setClock(start + seconds), queryFor(ANN)));
  expect(String(same)).toBe(String(first));
  expect([first, next].map((query) => query.get("expires") - start)).toEqual([900, 990]);
});
