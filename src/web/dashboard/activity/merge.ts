import type { Operation } from "./summary";

/** What is known of each operation, and when a live update last named it. */
export type Known = ReadonlyMap<string, { operation: Operation; heardAt: number }>;

/** Replies and live updates travel apart, so either may be the older. Progress only rises, and only LOST may end anew. */
export function later(known: Operation | undefined, news: Operation): Operation {
  if (known?.status === "SUCCEEDED" && news.status === "LOST") return known;
  if (known === undefined || news.status !== "RUNNING") return news;
  return known.status !== "RUNNING" || known.progress > news.progress ? known : news;
}

export const withUpdate = (known: Known, news: Operation, heardAt: number): Known =>
  new Map(known).set(news.id, { operation: later(known.get(news.id)?.operation, news), heardAt });

/** A list replaces all that was known before it was asked for, so nothing that the gateway has dropped lingers. */
export function withList(known: Known, list: Operation[], askedAt: number): Known {
  const merged = new Map([...known].filter(([, { heardAt }]) => heardAt >= askedAt));
  for (const listed of list) {
    const heard = merged.get(listed.id);
    merged.set(listed.id, {
      operation: heard ? later(listed, heard.operation) : listed,
      heardAt: heard?.heardAt ?? -Infinity,
    });
  }
  return merged;
}
