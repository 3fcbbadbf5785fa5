/** Tests and sorts by value. Of each entity it keeps the outcome of each test, and its sort values. */
import { badInput, quote } from "../../shared/errors.js";
import { compareIds } from "../../connect/identifiers.js";
import type { ColumnType } from "../../connect/records/values.js";
import { compare, comparesByValue, toComparable, type Comparable } from "../../connect/search/comparable.js";
import { ColumnNotation, notationsOf, readingIn } from "../../connect/search/notation.js";
import type { Hit, Named, SortKey, Subject, ValueRule } from "../../connect/search/rules.js";

/** Each takes a byte for every entity. */
const MAX_TESTS = 250;
/** The bits of an outcome. A column's notation is known only once it has been read, so each reading has its own. */
const [READ, HELD, HELD_IN_SECOND_READING] = [1, 2, 4];

export type Values = readonly { name: string; value: unknown; type?: ColumnType }[];

/** What the scan keeps for one test or sort key. `notation` is set where text may have to be read as a number or a date. */
interface Column<Part> {
  part: Part;
  notation: ColumnNotation | undefined;
}

const columnOf = <Part extends Named>(part: Part): Column<Part> => ({
  part,
  notation: notationsOf(part.type).length > 0 ? new ColumnNotation(part.type, part.notation) : undefined,
});

/** A stored amount is a string too, but in plain spelling. */
const writtenText = ({ value, type }: Values[number]) =>
  typeof value === "string" && !comparesByValue(type) ? value : undefined;

/** The value in each of its two readings, which are mostly the same. */
function readingsIn(values: Values, { part, notation }: Column<Named>): [unknown, unknown] {
  const entry = values.find(({ name }) => name === part.name);
  const text = notation && entry && writtenText(entry);
  if (!notation || text === undefined) return [entry?.value, entry?.value];
  const readings = notation.read(text);
  return [readingIn(0, readings), readingIn(1, readings)];
}

function usesSecondReading({ part: { subject, name }, notation }: Column<Named>): boolean {
  const index = notation ? notation.index : 0;
  if (index !== undefined) return index === 1;
  const remedy = 'Give "notation": DAY_FIRST or MONTH_FIRST.';
  throw badInput(
    `The dates in the ${subject} ${quote(name)} do not show whether the day or the month is first. ${remedy}`,
  );
}

export function requireFewTests(count: number): void {
  if (count > MAX_TESTS)
    throw badInput(`A search may compare ${MAX_TESTS} times by value at most. Use "in" for a list of values.`);
}

export class Scan {
  readonly #tests: Map<ValueRule, Column<ValueRule> & { outcomes: Uint8Array }>;
  readonly #keys: (Column<SortKey> & { values: (Comparable | undefined)[]; secondReadings: Map<number, Comparable> })[];

  constructor(
    private readonly ids: string[],
    tests: ValueRule[],
    sort: SortKey[],
  ) {
    this.#tests = new Map(tests.map((test) => [test, { ...columnOf(test), outcomes: new Uint8Array(ids.length) }]));
    this.#keys = sort.map((key) => ({
      ...columnOf(key),
      values: new Array<undefined>(ids.length),
      secondReadings: new Map(),
    }));
  }

  needs(subject: Subject): boolean {
    return this.#columnsOf(subject).length > 0;
  }

  /** A field has values that can be read in two ways, and none that tells which is meant. */
  get needsNotation(): boolean {
    return this.#columnsOf("field").some(({ notation }) => notation?.isOpen);
  }

  /** From the fields of a record that is no candidate. */
  learnNotation(fields: Values): void {
    for (const { part, notation } of this.#columnsOf("field")) {
      const entry = fields.find(({ name }) => name === part.name);
      notation?.learn((entry && writtenText(entry)) ?? "");
    }
  }

  /** As in Connect, a set passes if any of its records does. What could not be read passes nothing. */
  holds(test: ValueRule, index: number): boolean {
    const column = this.#tests.get(test);
    const outcome = column?.outcomes[index];
    if (!outcome) return false;
    return Boolean(outcome & (usesSecondReading(column) ? HELD_IN_SECOND_READING : HELD)) !== test.negate;
  }

  /** Sorts these places by their entities. Empty values come last in either direction, and ties run by id. */
  sortPlaces(indexes: number[]): number[] {
    for (const { values, secondReadings } of this.#keys.filter(usesSecondReading)) {
      for (const [index, value] of secondReadings) values[index] = value;
    }
    const idAt = (index: number) => this.ids[index] ?? "";
    const order = (a: number, b: number) => {
      for (const { part, values } of this.#keys) {
        const [left, right] = [values[a], values[b]];
        const difference =
          left === undefined || right === undefined
            ? Number(left === undefined) - Number(right === undefined)
            : compare(left, right) * (part.descending ? -1 : 1);
        if (difference !== 0) return difference;
      }
      return compareIds(idAt(a), idAt(b));
    };
    return indexes.sort(order);
  }

  /** The entities at these places, in order. */
  sorted(indexes: number[]): Hit[] {
    return this.sortPlaces(indexes).map((index) => ({
      id: this.ids[index] ?? "",
      sortKey: this.#keys.map(({ values }) => values[index]?.toString()).join("|"),
    }));
  }

  /** Tests the values of the entity at this place among the ids. */
  note(subject: Subject, index: number, values: Values): void {
    for (const column of this.#tests.values()) {
      const { part: test, outcomes } = column;
      if (test.subject !== subject) continue;
      const [first, second] = readingsIn(values, column);
      const held = test.holds(first);
      const heldInSecond = second === first ? held : test.holds(second);
      outcomes[index] = (outcomes[index] ?? 0) | READ | (held ? HELD : 0) | (heldInSecond ? HELD_IN_SECOND_READING : 0);
    }
    for (const column of this.#keys) {
      const { part: key, values: sortValues, secondReadings } = column;
      if (key.subject !== subject || sortValues[index] !== undefined) continue;
      const [first, second] = readingsIn(values, column);
      sortValues[index] = toComparable(key.type, first);
      const other = second === first ? undefined : toComparable(key.type, second);
      if (other !== undefined) secondReadings.set(index, other);
    }
  }

  #columnsOf(subject: Subject): Column<Named>[] {
    return [...this.#tests.values(), ...this.#keys].filter(({ part }) => part.subject === subject);
  }
}
