import { hasCode } from "../../shared/errors.js";
import { Task } from "../../shared/task.js";
import { ifPossible, type NoteStore } from "../files/file-notes.js";
import type { VersionSource } from "../version.js";
import type { Entities, EntityType, Property } from "./entities.js";

/** Part of each key, so that a release never reads a note of another shape. */
const FORMAT = 1;
/** A server can be upgraded while CONNECT_VERSION hides that. */
const KEPT_MS = 90 * 24 * 60 * 60_000;

/** How the route that writes the properties of many entities behaves on this server. */
export interface BulkBehaviour {
  /** It keeps the names that a write leaves out. */
  merges: boolean;
  /** It refuses a write that names an entity which does not exist, so its success proves that all of them do. */
  refusesUnknownIds: boolean;
}

/** An entity that a caller is about to change: the list that it has, and the values to merge into that. */
export interface PendingMerge {
  id: string;
  current: Property[];
  changed: Property[];
}

export const mergedList = (current: Property[], changed: Property[]): Property[] => [
  ...new Map([...current, ...changed].map((property) => [property.name, property])).values(),
];

const hasName = (list: Property[], { name }: Property) => list.some((property) => property.name === name);

export const isRefusedWrite = (error: unknown) => hasCode(error, "NOT_FOUND", "CONNECT_ERROR");

/** The property that can be left out for a moment: a new one, or else one whose value the caller is replacing. */
const expendableIn = ({ current, changed }: PendingMerge) =>
  changed.find((property) => !hasName(current, property)) ??
  changed.find(({ name, value }) => current.some((old) => old.name === name && old.value !== value));

/** The values that are not the caller's. Writing one back undoes a change that another client has just made to it. */
const othersIn = ({ current, changed }: PendingMerge) => mergedList(current, changed).length - changed.length;

/**
 * Learns whether the bulk property write merges or replaces, which Connect's documentation does not say.
 * Each type of entity has a route of its own, so each is learned apart.
 *
 * Until it is known, a write must either send others' values back, or leave them out and perhaps delete them. So
 * learning sends them back for one entity, and what it finds is stored for every replica and every later start.
 */
export class BulkProperties {
  store: Pick<NoteStore, "get" | "set"> | undefined;
  readonly #learning = new Map<EntityType, Promise<BulkBehaviour | undefined>>();

  constructor(
    private readonly entities: Entities,
    private readonly version: VersionSource,
  ) {}

  async known(type: EntityType): Promise<BulkBehaviour | undefined> {
    const text = await ifPossible(this.#keyOf(type).then((key) => this.store?.get(key)));
    return text === undefined ? undefined : (JSON.parse(text) as BulkBehaviour);
  }

  /** Unless it is known, finds out by making one of these merges. Undefined if they cannot show it. Never rejects. */
  async learn(type: EntityType, merges: PendingMerge[]): Promise<BulkBehaviour | undefined> {
    const known = await this.known(type);
    if (known) return known;
    // A server that replaces might ignore an empty list, so something must remain once a name is left out.
    const [merge] = merges
      .filter((one) => expendableIn(one) && mergedList(one.current, one.changed).length > 1)
      .sort((a, b) => othersIn(a) - othersIn(b));
    if (merge && !this.#learning.has(type)) {
      const learning = this.#observeAndStore(type, merge).catch(() => undefined);
      this.#learning.set(
        type,
        learning.finally(() => this.#learning.delete(type)),
      );
    }
    return this.#learning.get(type);
  }

  /** An upgraded server may behave differently. */
  async #keyOf(type: EntityType): Promise<string> {
    return `bulk-properties:${FORMAT}:${type}:${(await this.version.get()).reported ?? ""}`;
  }

  async #observeAndStore(type: EntityType, merge: PendingMerge): Promise<BulkBehaviour | undefined> {
    const key = await this.#keyOf(type);
    const behaviour = await this.#observe(type, merge);
    if (behaviour && this.store) await ifPossible(this.store.set(key, JSON.stringify(behaviour), KEPT_MS));
    return behaviour;
  }

  /** Leaves out one of the caller's own names, and sees whether it stays. */
  async #observe(type: EntityType, { id, changed }: PendingMerge): Promise<BulkBehaviour | undefined> {
    // Not the request's task: a caller who leaves must not stop this while a name is missing.
    const task = new Task();
    const read = () => this.entities.properties(type, "properties", id, task);
    const write = (properties: Property[], ids = [id]) =>
      this.entities.writeManyProperties(
        type,
        ids.map((one) => ({ id: one, properties })),
        task,
      );
    const keeps = async (leftOut: Property[], sent: Property[]) => {
      await write(sent);
      const stored = await read();
      return leftOut.every((property) => hasName(stored, property));
    };

    const current = await read();
    const whole = mergedList(current, changed);
    const own = expendableIn({ id, current, changed });
    const rest = whole.filter((property) => property !== own);
    if (!own || rest.length === 0) return undefined;
    if (!hasName(current, own)) await write(whole);
    let merges = false;
    try {
      // Another client may have put the name back by chance. A server that only seemed to merge would then lose
      // properties at every later write, so it must also pass the opposite test.
      merges = (await keeps([own], rest)) && (await keeps(rest, [own]));
    } finally {
      if (!merges) await write(whole);
    }
    // No entity has the id 0.
    const refusesUnknownIds = merges && (await write(changed, [id, "0"]).then(() => false, isRefusedWrite));
    return { merges, refusesUnknownIds };
  }
}
