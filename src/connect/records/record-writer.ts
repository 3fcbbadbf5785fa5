import { SerialQueue } from "../../shared/async.js";
import { badInput, GatewayError, hasCode } from "../../shared/errors.js";
import { stringifyExactly } from "../../shared/json.js";
import { Task } from "../../shared/task.js";
import type { Http } from "../http/http.js";
import { ConnectRefusal } from "../http/refusals.js";
import { compareIds } from "../identifiers.js";
import { showsInstant, type DateUnits } from "./date-units.js";
import { millisecondsPer, type DateUnit } from "./values.js";

/** A field as Connect takes it in a write: always text. */
export interface FieldWrite {
  name: string;
  value: string;
  /** The value counts milliseconds, and is sent in the server's unit. */
  isDate?: true;
}

export interface RecordWrite {
  id: string;
  fields: FieldWrite[];
}

export type RecordParent = { dataSetId: string } | { recordId: string; table: string };
export type NewRecords = RecordParent & { rows: readonly FieldWrite[][] };

/** A write whose dates may have to be read back. */
interface DatedWrite {
  rows: readonly FieldWrite[][];
  send(unit: DateUnit): Promise<void>;
  /** Call before `send`. Afterwards, `mayRepeat` tells if a failed write is safe to send again, and `ids` names its rows. */
  watch(): Promise<{ mayRepeat(error: unknown): Promise<boolean>; ids(): Promise<string[]> }>;
}

const otherUnit = (unit: DateUnit): DateUnit => (unit === "seconds" ? "milliseconds" : "seconds");
/** Zero is the same in both units. */
const showsUnit = ({ isDate, value }: FieldWrite) => isDate === true && value !== "0";
const hasFraction = (rows: readonly FieldWrite[][]) =>
  rows.some((row) => row.some(({ isDate, value }) => isDate && Number(value) % 1000 !== 0));

const onWire = (fields: FieldWrite[], unit: DateUnit) =>
  fields.map(({ name, value, isDate }) => ({
    name,
    value: isDate ? String(Math.floor(Number(value) / millisecondsPer(unit))) : value,
  }));

const wholeSecondsOnly = () => badInput("This server's dates count whole seconds. Leave out the fraction.");

const unconfirmed = (cause: unknown) =>
  new GatewayError(
    "OUTCOME_UNKNOWN",
    "The records were written, but their dates did not read back as given. Check them, and do not add them again. " +
      "CONNECT_WRITE_DATE_UNIT sets the unit.",
    { cause },
  );

/** Writes record values. The first write with a date is read back, and mended if the server counts in the other unit. */
export class RecordWriter {
  readonly #unitChecks = new SerialQueue();

  constructor(
    private readonly http: Http,
    private readonly dates: DateUnits,
    private readonly childrenOf: (parent: RecordParent, task: Task) => Promise<string[]>,
  ) {}

  update(writes: readonly RecordWrite[], task: Task): Promise<void> {
    const ids = writes.map(({ id }) => id);
    // An update does no harm twice, so a bare 500, which is all that an old server gives, is enough.
    const mayRepeat = (error: unknown) =>
      Promise.resolve(hasCode(error, "CONNECT_ERROR", "OUTCOME_UNKNOWN") && [400, 500].includes(error.status ?? 0));
    return this.#write({
      rows: writes.map(({ fields }) => fields),
      send: (unit) => this.#put(writes, unit, task),
      watch: () => Promise.resolve({ mayRepeat, ids: () => Promise.resolve(ids) }),
    });
  }

  add(lists: readonly NewRecords[], task: Task): Promise<void> {
    const send = async (unit: DateUnit) => {
      const body = stringifyExactly(
        lists.map((list) => ({
          ...("dataSetId" in list
            ? { datasetid: BigInt(list.dataSetId) }
            : { recordid: BigInt(list.recordId), table: list.table }),
          records: list.rows.map((fields) => ({ fields: onWire(fields, unit) })),
        })),
      );
      const path = "/entity/datarecords";
      await this.http.send({ name: "addRecords", method: "POST", path, effect: "write", body }, task);
    };
    return this.#write({ rows: lists.flatMap(({ rows }) => rows), send, watch: () => this.#watchAdditions(lists) });
  }

  /** Connect does not say which ids it gave. Inferred: they rise in the order of adding. */
  async #watchAdditions(lists: readonly NewRecords[]) {
    const listAll = () => Promise.all(lists.map((parent) => this.childrenOf(parent, new Task())));
    const before = new Set((await listAll()).flat());
    const added = async () => (await listAll()).map((ids) => ids.filter((id) => !before.has(id)).sort(compareIds));
    return {
      mayRepeat: async (error: unknown) => error instanceof ConnectRefusal && (await added()).flat().length === 0,
      async ids() {
        const ids = await added();
        if (lists.every(({ rows }, index) => rows.length === ids[index]?.length)) return ids.flat();
        throw new Error("Another client added records at the same time.");
      },
    };
  }

  async #write(write: DatedWrite): Promise<void> {
    if (!this.dates.write && write.rows.some((row) => row.some(showsUnit))) {
      // These take turns, so that mending one cannot undo the next.
      return this.#unitChecks.run(() => (this.dates.write ? this.#write(write) : this.#writeAndLearn(write)));
    }
    if (this.dates.write === "seconds" && hasFraction(write.rows)) throw wholeSecondsOnly();
    return write.send(this.dates.write ?? "milliseconds");
  }

  async #writeAndLearn(write: DatedWrite): Promise<void> {
    const needsMilliseconds = hasFraction(write.rows);
    const watched = await write.watch();
    let sent = needsMilliseconds ? "milliseconds" : (this.dates.read ?? "milliseconds");
    try {
      await write.send(sent);
    } catch (error) {
      // A date in the wrong unit may be out of the database's range.
      if (needsMilliseconds || !(await watched.mayRepeat(error).catch(() => false))) throw error;
      await write.send((sent = otherUnit(sent)));
    }
    try {
      const ids = await watched.ids();
      const dated = write.rows.map((row, index) => ({ id: ids[index] ?? "", fields: row.filter(showsUnit) }));
      this.dates.write = await this.#confirm(
        dated.filter(({ fields }) => fields.length > 0),
        sent,
      );
    } catch (cause) {
      throw unconfirmed(cause);
    }
    if (needsMilliseconds && this.dates.write === "seconds") {
      const message =
        "The records were written, but this server's dates count whole seconds, so fractions were dropped.";
      throw new GatewayError("OUTCOME_UNKNOWN", message);
    }
  }

  /** Gives the unit in which the dates are stored rightly. It has a task of its own, as a caller may leave half way. */
  async #confirm(writes: RecordWrite[], sent: DateUnit): Promise<DateUnit> {
    const task = new Task();
    const { id, name, instant } = writes
      .flatMap(({ id, fields }) => fields.map(({ name, value }) => ({ id, name, instant: Number(value) })))
      .reduce((a, b) => (Math.abs(b.instant) > Math.abs(a.instant) ? b : a));
    const readsBack = async () => showsInstant(await this.dates.readText(id, name, task), instant);
    if (await readsBack()) return sent;
    await this.#put(writes, otherUnit(sent), task);
    if (await readsBack()) return otherUnit(sent);
    await this.#put(writes, sent, task);
    throw new Error("The date reads back wrongly in both units.");
  }

  async #put(writes: readonly RecordWrite[], unit: DateUnit, task: Task): Promise<void> {
    const body = stringifyExactly(writes.map(({ id, fields }) => ({ id: BigInt(id), fields: onWire(fields, unit) })));
    const path = "/entity/datarecords";
    await this.http.send({ name: "updateRecords", method: "PUT", path, effect: "write", body }, task);
  }
}
