import fc from "fast-check";
import { expect, it } from "vitest";
import { ID_LIST } from "../../../src/connect/entities/list-formats.js";
import { ListSplitter } from "../../../src/connect/entities/list-splitter.js";
import { PackedList } from "../../../src/connect/entities/packed-list.js";
import { ids, range, setUpGraph } from "../../graph/graph.js";

/** Cuts a text into chunks of this size, splits them, and puts the value together again. */
function splitAndJoin(text, size) {
  const lists = [];
  const splitter = new ListSplitter((list, json) => (lists[list] ??= []).push(...JSON.parse(json)));
  const bytes = Buffer.from(text);
  for (let start = 0; start < bytes.length; start += size) splitter.write(bytes.subarray(start, start + size));
  splitter.end();
  const outline = JSON.parse(splitter.outline);
  for (const [key, value] of Object.entries(outline)) if (Array.isArray(value)) outline[key] = lists[value[0]];
  return outline;
}

it("splits any JSON at any chunk boundary, with any whitespace", () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'"\\,[]{}å字 ') });
  const value = fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 }));
  const part = fc.oneof(fc.array(value), value);
  const bodies = fc.oneof(fc.array(part), fc.dictionary(awkward, part));
  const holds = fc.property(
    bodies,
    fc.constantFrom("", " ", "\t\r\n"),
    fc.integer({ min: 1, max: 40 }),
    (body, indent, size) => {
      const text = JSON.stringify(body, null, indent);
      expect(splitAndJoin(text, size)).toEqual(JSON.parse(text));
    },
  );
  fc.assert(holds, { seed: 21, numRuns: 300 });
});

it.each(["[[1,,2]]", "[[1,2,]]", "[[,1]]", "[[1 2]]", "[[1,2}]", "[[1,2]", "[[1,2"])("hides no fault in %s", (text) => {
  for (const size of [1, 2, 3, 99]) expect(() => splitAndJoin(text, size)).toThrow(SyntaxError);
});

it("reads a packed list as it would an array", () => {
  const wide = fc.oneof(fc.nat(), fc.maxSafeNat());
  const block = fc.oneof(
    ...[fc.nat(), wide, fc.oneof(wide, fc.bigInt(0n, 2n ** 64n - 1n).map(String))].map((id) => fc.array(id)),
  );
  const place = fc.integer({ min: -30, max: 30 });
  const holds = fc.property(fc.array(block), place, place, (blocks, from, to) => {
    const [packed, plain] = [new PackedList(blocks.map(ID_LIST)), blocks.flat().map(String)];
    expect([[...packed], packed.at(from), packed.slice(from, to)]).toEqual([
      plain,
      plain.at(from),
      plain.slice(from, to),
    ]);
    expect(packed.indexOfId(plain.at(from) ?? "x")).toBe(plain.indexOf(plain.at(from)));
  });
  fc.assert(holds, { seed: 22, numRuns: 200 });
});

it.each([-1, 1.5, 2 ** 64, null, "x"])("refuses %j among narrow ids and among wide ones", (entry) => {
  for (const id of [1, 2 ** 32]) expect(() => ID_LIST([id, entry])).toThrow("expected an id");
});

it("pages long lists whose ids pass 32 and 53 bits, and refuses one with a bad entry", async () => {
  const { samples, answer, data, error } = await setUpGraph();
  const { dataSet, contentSet } = await samples();
  const all = [1n, 2n ** 32n - 9n, 2n ** 53n - 9n, 2n ** 63n - 9000n].flatMap((first) =>
    range(9000).map((n) => String(first + BigInt(n))),
  );
  const reply = (entries) => `{ "notes": ["a]"],\r\n\t"identifiers" : [\n${entries.join(" ,\n")}\n] }`;
  answer("GET /entity/datasets/{id}", reply(all));
  answer("GET /entity/contentsets/{id}", reply(all.map((id, n) => `{ "record": ${n % 2 ? id : -1}, "item": ${id} }`)));
  const query = `{
    dataSet(id: ${dataSet}) { records(last: 1000) { totalCount nodes { id } } }
    contentSet(id: ${contentSet}) { items(last: 2) { totalCount nodes { id record { id } } } }
  }`;
  const found = await data(query);
  expect([found.dataSet.records.totalCount, ids(found.dataSet.records)]).toEqual([36_000, all.slice(-1000)]);
  expect(found.contentSet.items).toEqual({
    totalCount: 36_000,
    nodes: [
      { id: all.at(-2), record: null },
      { id: all.at(-1), record: { id: all.at(-1) } },
    ],
  });

  answer("GET /entity/datasets/{id}", reply(all.with(20_000, "1.5")));
  expect((await error(query)).message).toContain("expected an id");
});
