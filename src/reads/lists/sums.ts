import Big from "big.js";
import type { RecordData } from "../../connect/records/record-format.js";
import { isNumeric, toComparable } from "../../connect/search/comparable.js";
import { GatewayError, quote } from "../../shared/errors.js";
import type { Column } from "../../connect/records/values.js";

interface Sum {
  column: Column;
  total: Big;
  /** The most decimal places of any amount, so that 84.50 and 15.50 make 100.00. */
  places: number;
  failed: boolean;
}

function valueOf({ column: { name, type }, total, places, failed }: Sum): unknown {
  if (failed) return new GatewayError("CONNECT_ERROR", `A value of ${quote(name)} is no number, so there is no sum.`);
  if (type === "CURRENCY") return total.toFixed(Math.max(places, total.c.length - total.e - 1));
  const sum = total.toNumber();
  if (type === "INTEGER" ? Number.isSafeInteger(sum) : Number.isFinite(sum)) return sum;
  return new GatewayError("UNSUPPORTED", `The sum of ${quote(name)} is too large for its type.`);
}

/** Adds up the numeric columns, exactly. Empty values count as zero. */
export class Sums {
  count = 0;
  readonly #sums: Sum[];

  constructor(readonly columns: readonly Column[]) {
    this.#sums = columns
      .filter(({ type }) => isNumeric(type))
      .map((column) => ({ column, total: new Big(0), places: 0, failed: false }));
  }

  add({ fields }: RecordData): void {
    this.count++;
    for (const sum of this.#sums) {
      const value = fields.find(({ name }) => name === sum.column.name)?.value;
      if (value == null || value === "") continue;
      const number = toComparable(sum.column.type, value);
      if (number === undefined) sum.failed = true;
      else sum.total = sum.total.plus(number);
      if (typeof value === "string") sum.places = Math.max(sum.places, /\.(\d+)$/.exec(value)?.[1]?.length ?? 0);
    }
  }

  /** By the column's name. A sum that cannot be given is an error. */
  get values(): Map<string, unknown> {
    return new Map(this.#sums.map((sum) => [sum.column.name, valueOf(sum)]));
  }
}
