import { badInput, quote } from "../../shared/errors.js";
import type { Http } from "../http/http.js";
import type { Entities } from "../entities/entities.js";
import type { JsonObject } from "../../shared/json.js";
import { asId, asList, asObject, optionalText } from "../http/decode.js";
import { RecordReader, type RecordOutcomes } from "./record-reader.js";
import type { Task } from "../../shared/task.js";
import { DateUnits, type DateUnitSettings } from "./date-units.js";
import {
  RecordWriter,
  type FieldWrite,
  type NewRecords,
  type RecordParent,
  type RecordWrite,
} from "./record-writer.js";
import { encodeValue, millisecondsPer, valueAsText, type Column, type DateUnit } from "./values.js";

export type { FieldWrite, RecordParent, RecordWrite };

/** The routes for record values. */
export class Records {
  readonly dates: DateUnits;
  readonly #writer: RecordWriter;
  readonly #shallow: RecordReader;
  readonly #deep: RecordReader;
  /** Guesses share calls only with each other, so that a wrong one fails no other read. */
  readonly #shallowGuesses: RecordReader;
  readonly #deepGuesses: RecordReader;

  constructor(
    private readonly http: Http,
    entities: Entities,
    dateUnits: DateUnitSettings,
  ) {
    this.dates = new DateUnits(dateUnits, async (id, name, task) => (await this.readUntyped(id, task)).texts.get(name));
    this.#shallow = new RecordReader(http, false, this.dates);
    this.#deep = new RecordReader(http, true, this.dates);
    this.#shallowGuesses = new RecordReader(http, false, this.dates, true);
    this.#deepGuesses = new RecordReader(http, true, this.dates, true);
    this.#writer = new RecordWriter(http, this.dates, async (parent, task) => {
      if ("dataSetId" in parent) return (await entities.children("DataSet", parent.dataSetId, task)).slice();
      const record = (await this.read([parent.recordId], true, task)).get(parent.recordId);
      if (record instanceof Error) throw record;
      return record?.tables?.find(({ name }) => name === parent.table)?.rows.map(({ id }) => id) ?? [];
    });
  }

  /** The unit of the dates that are read. It is known once a reply has held one. */
  get dateUnit(): DateUnit | undefined {
    return this.dates.read;
  }

  /** `deep` includes the detail rows. */
  read(ids: readonly string[], deep: boolean, task: Task): Promise<RecordOutcomes> {
    return (deep ? this.#deep : this.#shallow).read(ids, task);
  }

  /** Reads records that may be gone. If one is, all fail. */
  guess(ids: readonly string[], deep: boolean, task: Task): Promise<RecordOutcomes> {
    return (deep ? this.#deepGuesses : this.#shallowGuesses).read(ids, task);
  }

  /** Reads any number of records, and holds none. */
  batches(ids: Iterable<string>, deep: boolean, task: Task): AsyncGenerator<RecordOutcomes> {
    return (deep ? this.#deep : this.#shallow).batches(ids, task);
  }

  /** Only the untyped format names a detail record's parent, and shows dates as text. */
  readUntyped(id: string, task: Task): Promise<{ parentId: string | null; texts: Map<unknown, string | undefined> }> {
    const decode = (body: unknown) => {
      const { parentrecordid, fields } = asObject(body, "a record");
      const entries = asList(fields, "a record's fields").map((field) => asObject(field, "a field"));
      return {
        parentId: parentrecordid == null ? null : asId(parentrecordid),
        texts: new Map(entries.map(({ name, value }) => [name, optionalText(value)])),
      };
    };
    return this.http.get("recordText", `/entity/datarecords/${id}/values`, decode, task);
  }

  /** Checks a caller's values against the columns. Without columns, as in an empty set, values go as plain text. */
  encode(values: JsonObject, columns: readonly Column[] | undefined, place: string): FieldWrite[] {
    return Object.entries(values).map(([name, value]) => {
      if (Array.isArray(value) && columns?.find((column) => column.name === name)?.type !== "OTHER") {
        throw badInput(`${place}: ${quote(name)} is a list. Add detail rows with addDetailRecords.`);
      }
      const column = columns ? columns.find((known) => known.name === name) : { name, type: "OTHER" as const };
      if (!column) {
        const known = columns?.map((other) => other.name).join(", ");
        throw badInput(`${place}: there is no field ${quote(name)}. The fields are: ${known}.`);
      }
      const unit = this.dates.write ?? "milliseconds";
      const encoded = encodeValue(column, value, unit, place);
      if (column.type !== "DATETIME") return { name, value: valueAsText(encoded) };
      return { name, value: String(Number(encoded) * millisecondsPer(unit)), isDate: true };
    });
  }

  update(writes: readonly RecordWrite[], task: Task): Promise<void> {
    return this.#writer.update(writes, task);
  }

  add(lists: readonly NewRecords[], task: Task): Promise<void> {
    return this.#writer.add(lists, task);
  }
}
