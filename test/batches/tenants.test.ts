import { expect, it } from "vitest";
import { codes, PDF_PRESET } from "../graph/graph.js";
import { serve } from "../server/support.js";
import { clientFor } from "../support/client.js";
import { setUp } from "../support/quick.js";
import {
  CREATE,
  DISCARD,
  inputOf,
  isJobStart,
  printedBy,
  RELEASE,
  reprintOf,
  RESTORE,
  roomOf,
  WAIT,
  WITHDRAW,
} from "./support.js";

const ALL = "read+write+deliver";
const KEYS = `staff:${ALL},acme:${ALL} tenant=acme,rival:${ALL} tenant=ACME,writer:write,sender:deliver`;

async function setUpBureau(settings = {}) {
  const { url, connect, sandbox } = await setUp({ apiKeys: KEYS, ...settings });
  const [staff, acme, rival, writer, sender] = KEYS.split(",").map((entry) =>
    roomOf(clientFor(url, { key: entry.split(":")[0] })),
  );
  const letters = (...numbers) => numbers.map((n) => ({ Name: `L${n}`, To: "Ada" }));
  const [ours, theirs] = [await acme.write(letters(1, 2)), await rival.write(letters(3))];
  return { staff, acme, rival, writer, sender, ours, theirs, connect, printed: () => printedBy(sandbox) };
}

it("lets a tenant batch only its own items, under keys of its own", async () => {
  const { staff, acme, rival, ours, theirs, printed } = await setUpBureau();
  expect(await acme.waiting()).toEqual(ours.items);
  const options = { idempotencyKey: "evening" };
  const own = await acme.create({}, options);
  const onBehalf = await staff.create({}, { ...options, tenant: "ACME" });
  expect([own.itemCount, onBehalf.itemCount]).toEqual([2, 1]);
  expect(await rival.create({}, options)).toEqual(onBehalf);
  expect(await acme.listed()).toEqual([own]);
  expect(await acme.data(`{ printBatch(id: "${onBehalf.id}") { id } }`)).toEqual({ printBatch: null });
  await rival.release(onBehalf);

  const attempts = [
    [RELEASE, { id: onBehalf.id }],
    [DISCARD, { id: onBehalf.id }],
    [WITHDRAW, { ids: theirs.items }],
    [RESTORE, { ids: theirs.items }],
    [CREATE, { input: inputOf(reprintOf(theirs.items)) }],
  ];
  for (const attempt of attempts) expect(codes((await acme.ask(...attempt)).errors)).toEqual(["NOT_FOUND"]);
  expect((await acme.error(CREATE, { input: inputOf(), options: { tenant: "ACME" } })).code).toBe("FORBIDDEN");
  expect(await printed()).toEqual([["L3"]]);
});

it("releases a tenant's batch with that tenant's own preset, whoever releases it", async () => {
  const { staff, acme, rival, connect } = await setUpBureau();
  const name = "own.OL-outputpreset";
  await staff.upload('<output-preset folder="acme"/>', { kind: "OUTPUT_PRESET", name, tenant: "acme" });
  expect((await rival.error(CREATE, { input: inputOf({ outputPreset: name }) })).code).toBe("NOT_FOUND");
  await staff.release(await acme.create({ outputPreset: name }));
  expect(connect.sandbox.outbox).toMatchObject([{ folder: "acme" }]);
  expect(await acme.listed()).toMatchObject([{ outputCreation: { id: expect.any(String) } }]);
});

it("lets staff merge tenants' items, never into one envelope, and shows each tenant only its items' state", async () => {
  const { staff, acme, ours, connect } = await setUpBureau();
  const batch = await staff.create({ documentBy: { field: "To" } });
  const { documents } = connect.calls.findLast(isJobStart).body.jobs[0].segments[0].documentsets[0];
  expect(documents.map(({ documentpages }) => documentpages.length)).toEqual([2, 1]);
  expect(await acme.states(ours)).toEqual(["RESERVED", "RESERVED"]);
  await staff.release(batch);

  const seen = await acme.data(
    `{ printBatches { totalCount } contentItem(id: ${ours.items[0]}) { printState printBatches { id } } }`,
  );
  expect(seen).toEqual({ printBatches: { totalCount: 0 }, contentItem: { printState: "RELEASED", printBatches: [] } });
  const refusal = await acme.error(WITHDRAW, { ids: ours.items });
  expect(refusal.code).toBe("CONFLICT");
  expect(JSON.stringify(refusal)).not.toContain(batch.id);
  expect(await acme.create(reprintOf(ours.items))).toMatchObject({ status: "READY" });
});

it("shows a caller without read a batch's state, and nothing of what it holds", async () => {
  const { writer, sender } = await setUpBureau();
  const brief = (document, fields) => document.replace(/\{ id status[^]*/, `{ ${fields} } }`);
  const variables = { input: inputOf({ outputPreset: "missing.OL-outputpreset" }), options: WAIT };
  for (const fields of ["label", "itemCount", "items { totalCount }", "jobCreation { id }"])
    expect((await writer.error(brief(CREATE, fields), variables)).code).toBe("FORBIDDEN");
  const { batch } = await writer.data(brief(CREATE, "id status jobSet { id }"), variables);
  expect(batch).toMatchObject({ status: "READY", jobSet: { id: expect.any(String) } });
  expect((await writer.error(brief(RELEASE, "id"), { id: batch.id })).extensions.requiredScope).toBe("deliver");
  expect((await sender.error(brief(DISCARD, "id"), { id: batch.id })).extensions.requiredScope).toBe("write");
  await writer.data(brief(DISCARD, "id"), { id: batch.id });

  const next = await writer.data(brief(CREATE, "id"), { input: inputOf({ outputPreset: PDF_PRESET }), options: WAIT });
  const released = await sender.data(brief(RELEASE, "status error { message }"), { id: next.batch.id, options: WAIT });
  expect(released.batch).toEqual({ status: "DELIVERED", error: null });
});

it("sends the webhooks of a batch's operations, with its id", async () => {
  const events = [];
  const url = await serve(async (request, response) => {
    events.push(JSON.parse(Buffer.concat(await request.toArray())));
    response.end();
  });
  const secret = `whsec_${btoa("0123456789abcdef0123456789abcdef")}`;
  const { acme } = await setUpBureau({ webhooks: JSON.stringify({ room: { url, secret, tenant: "acme" } }) });
  const { id } = await acme.release(await acme.create());
  await expect
    .poll(() =>
      events
        .filter(({ data }) => data.batchId === id)
        .map(({ data }) => data.kind)
        .sort(),
    )
    .toEqual(["JOB_CREATION", "OUTPUT_CREATION"]);
});
