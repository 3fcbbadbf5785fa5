import type { Operation } from "./summary";

/** Whoever decides on a second run needs to tell a lost run that finished from one that may not have. */
export function RanToEnd({ operation: { status, ranToEnd } }: { operation: Operation }) {
  return status === "LOST" && ranToEnd ? <span className="badge neutral">Ran to its end</span> : null;
}
