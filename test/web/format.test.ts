import { expect, it } from "vitest";
import { formatDuration } from "../../src/web/dashboard/ui/format.js";

it.each([
  [-5000, "<1 s"],
  [999, "<1 s"],
  [59_999, "59 s"],
  [60_000, "1 min 0 s"],
  [3_599_000, "59 min 59 s"],
  [93_780_000, "26 h 3 min"],
])("shows an elapsed time of %i ms as %s", (milliseconds, text) => {
  expect(formatDuration(milliseconds)).toBe(text);
});
