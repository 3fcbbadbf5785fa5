import { memo } from "react";
import { linkToOperation } from "../result/useOpenOperation";
import { formatInstant } from "../ui/format";
import { Icon } from "../ui/Icon";
import { CancelButton } from "./CancelButton";
import { Elapsed } from "./Elapsed";
import { Progress } from "./Progress";
import { KIND_NAMES, STATUSES, titleOf, type Operation } from "./summary";

export const OperationRow = memo(function OperationRow({ operation }: { operation: Operation }) {
  const status = STATUSES[operation.status];
  const running = operation.status === "RUNNING";
  const facts = [
    operation.label && KIND_NAMES[operation.kind],
    operation.template,
    operation.external && "Another client",
    formatInstant(operation.startedAt),
  ];
  return (
    <li className="operation">
      <span className={`status-mark ${status.tone}`}>
        <Icon name={status.icon} />
      </span>
      <div className="operation-name">
        <a href={linkToOperation(operation.id)}>{titleOf(operation)}</a>
        <p className="hint">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <div className="operation-state">
        <span className={`badge ${status.tone}`}>{status.name}</span>
        <Elapsed operation={operation} />
      </div>
      {running && (
        <div className="operation-more running">
          <Progress operation={operation} />
          <CancelButton operation={operation} />
        </div>
      )}
      {operation.error && <p className="operation-more problem">{operation.error.message}</p>}
    </li>
  );
});
