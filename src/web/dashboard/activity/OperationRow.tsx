import { memo } from "react";
import { formatCaller } from "../../shared/SignedIn";
import { usePermissions } from "../gateway/permissions";
import { formatInstant } from "../ui/format";
import { Icon } from "../ui/Icon";
import { CancelButton } from "./CancelButton";
import { Delivers } from "./Delivers";
import { Elapsed } from "./Elapsed";
import { mainFilesOf } from "./origin";
import { Progress } from "./Progress";
import { RanToEnd } from "./RanToEnd";
import { countsOf, KIND_NAMES, partialDeliveryOf, STATUSES, titleOf, type Operation } from "./summary";

export const OperationRow = memo(function OperationRow({ operation, href }: { operation: Operation; href: string }) {
  const status = STATUSES[operation.status];
  const running = operation.status === "RUNNING";
  const { isTenant } = usePermissions();
  const facts = [
    operation.forgottenAt && "Forgotten",
    !isTenant && operation.tenant && `For ${operation.tenant}`,
    operation.label && KIND_NAMES[operation.kind],
    ...mainFilesOf(operation).filter((name) => name !== operation.label),
    // A number stays on the line of its noun.
    ...countsOf(operation).map((count) => count.replace(" ", "\u00a0")),
  ];
  const problem = [operation.error?.message, partialDeliveryOf(operation)].filter(Boolean).join(" ");
  const starter = operation.external ? "another client" : formatCaller(operation.startedBy);
  return (
    <li className="operation">
      <span className={`status-mark ${status.tone}`}>
        <Icon name={status.icon} />
      </span>
      <div className="operation-name">
        <a href={href}>{titleOf(operation)}</a> <Delivers operation={operation} /> <RanToEnd operation={operation} />
        <p className="hint">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <div className="operation-start hint">
        <span>{formatInstant(operation.startedAt)}</span> {starter && <span>by {starter}</span>}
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
      {problem && <p className="operation-more problem">{problem}</p>}
    </li>
  );
});
