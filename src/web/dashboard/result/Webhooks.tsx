import { useState } from "react";
import { useMutation } from "urql";
import { messageOf } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import { Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { WebhookDeliveryStatus } from "../generated/graphql";
import { Action } from "../ui/Action";
import { Icon } from "../ui/Icon";
import { useTell } from "../ui/Messages";
import { Notice } from "../ui/Notice";
import { Table } from "../ui/Table";

const WebhooksQuery = graphql(`
  query Webhooks($id: ID!) {
    operation(id: $id) {
      webhooks {
        endpoint
        status
        attempts
        lastError
      }
    }
  }
`);

const ResendMutation = graphql(`
  mutation ResendWebhooks($id: ID!) {
    resendWebhooks(operationId: $id) {
      id
    }
  }
`);

const STATUSES: Record<WebhookDeliveryStatus, { name: string; tone: string }> = {
  PENDING: { name: "Pending", tone: "info" },
  DELIVERED: { name: "Delivered", tone: "good" },
  FAILED: { name: "Failed", tone: "bad" },
};

/** No subscription tells of deliveries. */
const POLL_MS = 2000;

export function Webhooks({ id }: { id: string }) {
  const whyNot = usePermissions().whyNot.resend;
  const { onceLeft } = useTell();
  const [isSettled, setSettled] = useState(false);
  const query = useFreshQuery({ query: WebhooksQuery, variables: { id } }, isSettled ? undefined : POLL_MS);
  const [{ fetching, error }, resend] = useMutation(ResendMutation);
  const deliveries = query.data?.operation?.webhooks ?? [];
  if (isSettled !== deliveries.every(({ status }) => status !== "PENDING")) setSettled(!isSettled);

  async function sendAgain() {
    const tellIfLeft = onceLeft();
    const { error } = await resend({ id });
    if (error) tellIfLeft({ tone: "bad", title: "Could not send the webhooks again.", text: messageOf(error) });
    query.refresh();
  }

  if (deliveries.length === 0) return !query.error?.networkError && <Problem error={query.error} what="its webhooks" />;
  return (
    <section>
      <h3>Webhooks</h3>
      <Table
        name="Webhooks"
        rows={deliveries.map((delivery) => ({ id: delivery.endpoint, ...delivery }))}
        columns={[
          { name: "Endpoint", cell: ({ endpoint }) => endpoint },
          {
            name: "Status",
            cell: ({ status }) => <span className={`badge ${STATUSES[status].tone}`}>{STATUSES[status].name}</span>,
          },
          { name: "Attempts", numeric: true, cell: ({ attempts }) => attempts },
          { name: "Last error", cell: ({ lastError }) => lastError },
        ]}
      />
      <div className="action-row">
        <Action
          className="button"
          whyNot={whyNot}
          aria-disabled={fetching}
          onClick={(event) => !fetching && event.detail < 2 && void sendAgain()}
        >
          <Icon name="again" />
          Send webhooks again
        </Action>
        <span className="hint">{whyNot ?? "Each endpoint gets the same event once more. Nothing is printed."}</span>
        {error && <Notice tone="bad">{messageOf(error)}</Notice>}
      </div>
    </section>
  );
}
