import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { utf8Text } from "../../../src/connect/http/utf8.js";

it("reads what toString reads, also with a byte order mark or broken bytes", () => {
  const valid = fc.string({ unit: "binary" }).map((text) => Buffer.from(text));
  const start = fc.oneof(valid, fc.uint8Array(), fc.constant(Buffer.from("\uFEFF")));
  fc.assert(
    fc.property(start, (bytes) => {
      const reply = Buffer.concat([bytes, Buffer.from("Zoë ".repeat(2000))]);
      const expected = reply.toString();
      const builtIn = (reply.toString = vi.fn(() => expected));
      expect(utf8Text(reply, true)).toBe(expected);
      expect(builtIn).toHaveBeenCalledTimes(isUtf8(reply) ? 0 : 1);
    }),
    { seed: 2019, numRuns: 300 },
  );
});
