/** With --tiny, every scenario runs in a few seconds. That shows that the benchmark works, and measures nothing. */
export const IS_TINY = process.argv.includes("--tiny");

/** Picks a size, or a list of cases. Each server that a case starts costs the tiny run a second or two. */
export const sized = (full, tiny) => (IS_TINY ? tiny : full);
