/** A summary as the storage holds it: JSON whose first key is a hash of the rest, so that damage shows. */
import { hashOf } from "../shared/hash.js";
import { idOf } from "../shared/list.js";
import type { Row } from "../store/catalog-storage.js";
import { indexOf, isIntact, sameEntries } from "./id-index.js";
import type { Summary } from "./summary.js";

const HASH = /^\{"hash":(\d+),/;
const KEYS: string[] = ["id", "members", "records", "jobs", "parts", "gone", "fillers"] satisfies (keyof Summary)[];

export function toRow(set: Summary): Row {
  const json = JSON.stringify(set);
  return [set.id, `{"hash":${hashOf(json)},${json.slice(1)}`];
}

/** Earlier releases write no hash. Their rows are checked against the checksums of their lists, which is far slower. */
async function isConsistent(set: Summary): Promise<boolean> {
  const { members, records, parts, jobs } = set;
  if (!Object.keys(set).every((key) => KEYS.includes(key))) return false;
  const optional = [records, parts].filter((index) => index !== undefined);
  for (const index of [members, ...optional, ...(jobs ?? []).map(({ items }) => items)]) {
    if (!(await isIntact(index))) return false;
  }
  return !jobs || sameEntries(await indexOf(jobs, idOf), members);
}

/** Undefined for a row that is damaged. */
export async function fromRow([id, text]: Row): Promise<{ set: Summary; hasHash: boolean } | undefined> {
  const hash = HASH.exec(text)?.[1];
  const json = text.replace(HASH, "{");
  try {
    const set = JSON.parse(json) as Summary;
    const isSound = hash ? Number(hash) === hashOf(json) : await isConsistent(set);
    return isSound && set.id === id ? { set, hasHash: !!hash } : undefined;
  } catch {
    return undefined;
  }
}
