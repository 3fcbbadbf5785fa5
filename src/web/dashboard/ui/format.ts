export const formatCount = (count: number, noun: string) =>
  `${count.toLocaleString()} ${noun}${count === 1 ? "" : "s"}`;

export function formatDuration(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  // Also covers a browser whose clock is behind the server's.
  if (seconds < 1) return "<1 s";
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return formatCount(bytes, "byte");
  const [unit, size] = bytes < 1e6 ? ["kB", 1e3] : bytes < 1e9 ? ["MB", 1e6] : ["GB", 1e9];
  return `${(bytes / size).toLocaleString(undefined, { maximumFractionDigits: 1 })} ${unit}`;
}

/** A record's date stays in UTC, as in its export: a local time could move it to another day. */
export const formatValue = ({ type, text }: { type: string; text?: string | null }) =>
  type === "DATETIME" ? text?.replace(/T(.*?)(?:\.000)?Z$/, " $1 UTC") : text;

/** The time alone for today, and the date too for other days. */
export function formatInstant(instant: string): string {
  const date = new Date(instant);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, { dateStyle: today ? undefined : "medium", timeStyle: "short" });
}
