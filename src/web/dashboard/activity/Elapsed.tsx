import { useEffect, useState } from "react";
import { formatDuration } from "../ui/format";
import type { Operation } from "./summary";

export function Elapsed({ operation: { startedAt, finishedAt } }: { operation: Operation }) {
  const [now, setNow] = useState(() => Date.now());
  useEffect(() => {
    if (finishedAt) return;
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, [finishedAt]);

  const end = finishedAt ? Date.parse(finishedAt) : now;
  return <span className="elapsed">{formatDuration(end - Date.parse(startedAt))}</span>;
}
