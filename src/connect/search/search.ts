import { GatewayError } from "../../shared/errors.js";
import { stringifyExactly } from "../../shared/json.js";
import type { Task } from "../../shared/task.js";
import { readLists } from "../entities/list-reader.js";
import { JSON_TYPE } from "../http/call.js";
import { asId, asList, asObject, optionalText } from "../http/decode.js";
import type { Http } from "../http/http.js";
import type { VersionSource } from "../version.js";
import { dialectFor, sortOnWire, type Dialect, type DialectName } from "./dialects.js";
import { impossibleFinishing } from "./finishing.js";
import { leavesOf, type Hit, type Rule, type SearchableType, type SortKey, type TextTest } from "./rules.js";

const GROUPS = {
  lists: (body: unknown) => asList(body, "groups of matches").map((group) => asList(group, "a group of matches")),
  decode: (entries: unknown[]) =>
    entries.map((entry): Hit => {
      const { identifier, sortkey } = asObject(entry, "a match");
      return { id: asId(identifier), sortKey: optionalText(sortkey) || undefined };
    }),
};

/** Connect's Find route. */
export class Search {
  /** The guessed kinds of rule that this server has been seen to apply. */
  readonly #applied = new Set<Rule["kind"]>();

  constructor(
    private readonly http: Http,
    private readonly version: VersionSource,
    private readonly forcedDialect: DialectName | undefined,
  ) {}

  async dialect(): Promise<Dialect> {
    return dialectFor(await this.version.get(), this.forcedDialect);
  }

  /** Throws if this server ignores a part of the rule whose keys are guessed, since it would match everything. */
  async requireApplied(rule: Rule | true, dialect: Dialect, hasItems: boolean, task: Task): Promise<void> {
    for (const kind of dialect.guessed) {
      if (this.#applied.has(kind) || !leavesOf(rule).some((leaf) => leaf.kind === kind)) continue;
      if ((await this.ask("ContentItem", dialect, impossibleFinishing(kind), task)).flat().length > 0) {
        const message = `This server ignores the ${kind} rule. "doctor --trial" tells whether a setting mends that.`;
        throw new GatewayError("UNSUPPORTED", message);
      }
      // A server with no items finds none either way.
      if (hasItems) this.#applied.add(kind);
    }
  }

  /**
   * What Connect takes to pass this test of a property, each with the value that it has, if the server tells.
   * Inferred: sorted by one property, a Find gives that property's text as each sort key.
   */
  async withProperty(type: SearchableType, name: string, value: string, task: Task, test: TextTest = "eq") {
    const rule: Rule = { kind: "text", subject: "property", name, test, value };
    const sort: SortKey = { subject: "property", name, descending: false, numeric: false };
    const hits = (await this.ask(type, await this.dialect(), rule, task, [sort])).flat();
    return hits.map(({ id, sortKey }) => ({ id, value: sortKey }));
  }

  /** One Find, with nothing tested or put in order by the gateway. */
  async ask(
    type: SearchableType,
    dialect: Dialect,
    rule: Rule | true,
    task: Task,
    sort: SortKey[] = [],
    group: SortKey[] = [],
  ): Promise<Hit[][]> {
    const body = stringifyExactly({
      entity: `${type.toUpperCase()}S`,
      search: dialect.search(rule),
      sort: sort.map(sortOnWire),
      group: group.map(sortOnWire),
    });
    const call = {
      name: "find",
      method: "PUT",
      path: "/entity/find",
      effect: "read",
      accept: JSON_TYPE,
      body,
    } as const;
    return (await readLists(this.http, call, task, GROUPS)).map((slices) => slices.flat());
  }
}
