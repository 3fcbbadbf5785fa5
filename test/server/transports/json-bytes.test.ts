import fc from "fast-check";
import { expect, it } from "vitest";
import { smallJsonBytes } from "../../../src/server/transports/json-bytes.js";

const CAPACITY = 4 * 1024 * 1024;

const writesAsTheBuiltIn = (value) => {
  expect(smallJsonBytes(value).equals(Buffer.from(JSON.stringify(value)))).toBe(true);
};

it("writes what JSON.stringify writes", () => {
  const anyText = fc.array(fc.oneof(fc.nat(0x8ff), fc.nat(0xffff))).map((codes) => String.fromCharCode(...codes));
  const value = fc.oneof(fc.jsonValue({ stringUnit: "binary" }), fc.dictionary(anyText, anyText), fc.double());
  fc.assert(fc.property(value, writesAsTheBuiltIn), { seed: 2019, numRuns: 2000 });
  writesAsTheBuiltIn({ left: undefined, list: [undefined, [], {}], ["__proto__"]: 1 });
});

// With the room that each letter is given. Escaped text gets three bytes for each of its characters.
it.each([
  ["a", 1],
  ["é", 2],
  ["中", 3],
  ["\n", 6],
])("writes %j whole or not at all, on either side of its buffer's size", (letter, room) => {
  for (const holding of [(text) => [text, "end"], (text) => ({ text, end: 1 })]) {
    const outcomes = [-24, -16, -12, -4, -3, 0, 12].map((excess) => {
      const value = holding(letter.repeat(Math.floor(CAPACITY / room) + excess));
      return smallJsonBytes(value)?.equals(Buffer.from(JSON.stringify(value))) ?? "none";
    });
    expect(outcomes.join(" ")).toMatch(/^(true )+none( none)*$/);
  }
});

it("stops reading an answer once it is too large", () => {
  let reads = 0;
  const text = "a".repeat(CAPACITY / 2);
  const aliases = {};
  for (let n = 0; n < 100; n++)
    Object.defineProperty(aliases, `a${n}`, { enumerable: true, get: () => (reads++, text) });
  expect(smallJsonBytes([aliases, aliases])).toBeUndefined();
  expect(reads).toBe(2);
});
