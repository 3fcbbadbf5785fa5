/** What an operation writes on its result: its tenant as the owner, and the properties that its start gave. */
import type { Connect } from "../../connect/client.js";
import { NO_RECORD, propertyLock, type Property, type SetType } from "../../connect/entities/entities.js";
import { mergedList } from "../../connect/entities/bulk-properties.js";
import { TENANT_PROPERTY, tenantIn } from "../../connect/entities/ownership.js";
import { topIdOf, type FileInfo, type FileKind } from "../../connect/files/files.js";
import { filesIn, type OperationResult } from "../../connect/workflow/model.js";
import { hasCode, toError } from "../../shared/errors.js";
import { inChunks } from "../../shared/list.js";
import { Task } from "../../shared/task.js";
import type { FileOwners } from "../../store/file-owners.js";
import type { OperationRecord } from "../../store/record.js";
import type { Cluster, OperationStore } from "../../store/store.js";

/** Stored email has a directory for each message, and each costs a call. */
const CLAIMS_AT_ONCE = 8;

/** All-In-One may also name a set that it has only read, which is not the operation's to stamp. */
function setsMade({ service, inputs }: OperationRecord, result: OperationResult): [SetType, string][] {
  const ranStepWith = (kind: FileKind) => service !== "ALL_IN_ONE" || inputs?.some((input) => input.kind === kind);
  const sets = (type: SetType, ids: (string | undefined)[]) =>
    ids.flatMap((id): [SetType, string][] => (id === undefined ? [] : [[type, id]]));
  return [
    ...sets("DataSet", ranStepWith("DATA_FILE") ? [result.dataSetId] : []),
    ...sets("ContentSet", ranStepWith("TEMPLATE") ? result.contentSetIds : []),
    ...sets("JobSet", ranStepWith("TEMPLATE") ? [result.jobSetId] : []),
  ];
}

/**
 * For each file or directory in a result, the files that tell it from any other. Two clients' emails may have the same
 * body, or the same attachment, but not the same EML file.
 */
function witnessesIn({ files, email }: OperationResult): FileInfo[][] {
  const ofMessages = (email?.messages ?? []).map(({ eml, body, text, attachments }) =>
    eml ? [eml] : [body ?? text, ...attachments].filter((file) => file !== undefined),
  );
  const byDirectory = new Map(
    [files.slice(0, 1), ...ofMessages].map((group) => [group[0] && topIdOf(group[0].id), group]),
  );
  return [...byDirectory.values()];
}

export const needsStamps = (record: OperationRecord, result: OperationResult): boolean =>
  ((record.tenant ?? record.properties) !== undefined && setsMade(record, result).length > 0) ||
  (record.tenant !== undefined && filesIn(result).length > 0);

export class StampWriter {
  constructor(
    private readonly connect: Pick<Connect, "entities" | "records">,
    private readonly fileOwners: Pick<FileOwners, "claim">,
    private readonly store: Pick<OperationStore, "findMakers">,
    private readonly cluster: Pick<Cluster, "withLock" | "announce">,
  ) {}

  /** Writes all that it can, and then rejects with the first failure. It is safe to repeat. */
  async write(record: OperationRecord, result: OperationResult, isRepeat: boolean): Promise<void> {
    const task = new Task();
    const failures: Error[] = [];
    const note = (error: unknown) => void failures.push(toError(error));
    const stamp = (type: SetType, id: string) =>
      this.#unlessGone(type, id, task, () => this.#stampSet(type, id, record, isRepeat, task));
    const stampDataSetOf = (contentSetId: string) =>
      this.#unlessGone("ContentSet", contentSetId, task, async () => {
        const id = await this.#dataSetBehind(contentSetId, task);
        if (id !== undefined) await stamp("DataSet", id);
      });
    // Mapping a print file to a content set makes a data set too, which its result does not name.
    const mapped = record.service === "DATA_MAPPING" ? result.contentSetIds : [];
    const stamping = [...setsMade(record, result).map((set) => stamp(...set)), ...mapped.map(stampDataSetOf)];
    await Promise.all(stamping.map((one) => one.catch(note)));
    if (stamping.length > 0) await this.cluster.announce({ type: "listsChanged" });

    for (const chunk of inChunks(witnessesIn(result), CLAIMS_AT_ONCE)) {
      if (failures.some((failure) => hasCode(failure, "CONNECT_UNAVAILABLE"))) break;
      await Promise.all(chunk.map((files) => this.fileOwners.claim(files, record.tenant, task).catch(note)));
    }
    if (failures[0]) throw failures[0];
  }

  async #stampSet(type: SetType, id: string, record: OperationRecord, isRepeat: boolean, task: Task): Promise<void> {
    const { entities } = this.connect;
    const { tenant, properties = [], startedAt } = record;
    // A server that was reset gives the id to another set, which shows in a later maker or in another owner.
    const [maker] = await this.store.findMakers(type, [id]);
    if (maker && maker.startedAt > startedAt) return;
    await this.cluster.withLock([propertyLock(type, "properties", id)], async () => {
      const current = await entities.properties(type, "properties", id, task);
      if (tenant !== undefined && (tenantIn(current) ?? tenant) !== tenant) return;
      const wanted: Property[] =
        tenant === undefined ? properties : [...properties, { name: TENANT_PROPERTY, value: tenant }];
      const values = new Map(current.map(({ name, value }) => [name, value]));
      // An earlier attempt may have written a property that a caller has changed since.
      const missing = wanted.filter(({ name, value }) => (isRepeat ? !values.has(name) : values.get(name) !== value));
      if (missing.length === 0) return;
      await entities.replaceProperties(type, "properties", { id, properties: mergedList(current, missing) }, task);
    });
  }

  async #dataSetBehind(contentSetId: string, task: Task): Promise<string | undefined> {
    const recordId = (await this.connect.entities.items("ContentSet", contentSetId, task)).at(0)?.recordId;
    if (recordId === undefined || recordId === NO_RECORD) return undefined;
    const record = (await this.connect.records.read([recordId], false, task)).get(recordId);
    if (hasCode(record, "NOT_FOUND")) return undefined;
    if (record instanceof Error) throw record;
    return record?.dataSetId;
  }

  /** Connect answers for a deleted set in many ways, and a proxy may answer the same. So the list of sets decides. */
  async #unlessGone(type: SetType, id: string, task: Task, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (hasCode(error, "CONNECT_UNAVAILABLE") || (await this.connect.entities.allSets(type, task)).includes(id))
        throw error;
    }
  }
}
