import { titleOf, type Operation } from "./summary";

export function Progress({ operation }: { operation: Operation }) {
  return (
    <div className="progress">
      <span className="hint">{operation.step ?? "Working"}</span>
      <span className="percent">{operation.progress}%</span>
      <progress max={100} value={operation.progress} aria-label={`Progress of ${titleOf(operation)}`} />
    </div>
  );
}
