import { OperationPanel } from "../result/OperationPanel";
import { focusRunForm, RunForm } from "../run/RunForm";
import { Page } from "../ui/Page";
import { OperationList } from "./OperationList";

export function OperationsPage({ openId, sandbox }: { openId: string | undefined; sandbox: boolean }) {
  return (
    <Page
      title="Operations"
      actions={
        <button className="button to-run-form" onClick={focusRunForm}>
          New run
        </button>
      }
    >
      <div className="with-form">
        <OperationList />
        <RunForm sandbox={sandbox} />
      </div>
      {openId !== undefined && <OperationPanel key={openId} id={openId} />}
    </Page>
  );
}
