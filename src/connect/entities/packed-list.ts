import type { List } from "../../shared/list.js";
import { asId, unexpected } from "../http/decode.js";

export type IdColumn = Uint32Array | Float64Array | BigUint64Array;

/** Some consecutive entries of a list. An entry is made only when it is asked for. */
export interface Block<T> {
  ids: IdColumn;
  entryAt(index: number): T;
}

const fits32Bits = (value: unknown): value is number => typeof value === "number" && value >>> 0 === value;
const fitsDouble = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

function wideId(value: unknown): bigint {
  const id = BigInt(asId(value));
  if (BigInt.asUintN(64, id) !== id) throw unexpected("an id of at most 64 bits");
  return id;
}

/** Checks ids as they came from Connect, and holds each in 4 or 8 bytes. As a string it would take about 32. */
export function packIds(values: unknown[]): IdColumn {
  if (values.every(fits32Bits)) return new Uint32Array(values);
  return values.every(fitsDouble) ? new Float64Array(values) : BigUint64Array.from(values, wideId);
}

/** A list whose entries become strings or objects only when they are read, so that a page costs no more than its size. */
export class PackedList<T> implements List<T> {
  readonly length: number = 0;
  readonly #blocks: { block: Block<T>; start: number }[] = [];

  constructor(blocks: readonly Block<T>[]) {
    for (const block of blocks) {
      this.#blocks.push({ block, start: this.length });
      this.length += block.ids.length;
    }
  }

  at(index: number): T | undefined {
    const position = index < 0 ? index + this.length : index;
    if (position >= this.length) return undefined;
    const found = this.#blocks.findLast(({ start }) => start <= position);
    return found?.block.entryAt(position - found.start);
  }

  slice(from = 0, to = this.length): T[] {
    const [first = 0, end = 0] = [from, to].map((index) => (index < 0 ? index + this.length : index));
    const entries: T[] = [];
    for (const { block, start } of this.#blocks) {
      const stop = Math.min(end - start, block.ids.length);
      for (let index = Math.max(first - start, 0); index < stop; index++) entries.push(block.entryAt(index));
    }
    return entries;
  }

  map<U>(convert: (entry: T, index: number) => U): U[] {
    return Array.from(this, convert);
  }

  *[Symbol.iterator](): Iterator<T> {
    for (const { block } of this.#blocks) {
      for (let index = 0; index < block.ids.length; index++) yield block.entryAt(index);
    }
  }

  indexOfId(id: string): number {
    if (!/^\d+$/.test(id)) return -1;
    for (const { block, start } of this.#blocks) {
      const index = block.ids instanceof BigUint64Array ? block.ids.indexOf(BigInt(id)) : block.ids.indexOf(Number(id));
      if (index !== -1) return start + index;
    }
    return -1;
  }
}
