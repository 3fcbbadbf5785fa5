import type { LetterFragment } from "../generated/graphql";
import { linkTo } from "../navigation/links";
import { Card } from "../ui/Card";
import { WhyNoWithdrawal } from "./letters";
import { PrintState } from "./PrintState";
import { useTicked } from "./Reprint";
import { mayReprint } from "./summary";
import { Withdraw } from "./Withdraw";

/** Whether and when each letter of a record went. */
export function RecordLetters({ items, onChange }: { items: LetterFragment[]; onChange: () => void }) {
  return (
    <Card title="Printing">
      <dl className="pairs">
        {items.map((item) => {
          // The gateway refuses a reprint while another is still to go.
          const released = item.printBatches?.every(mayReprint) && item.printBatches.at(-1);
          return (
            <div key={item.id}>
              <dt>Letter {item.id}</dt>
              <dd className="letter">
                <PrintState item={item} />
                <Withdraw item={item} onChange={onChange} />
                {released && <ReprintLink batchId={released.id} itemId={item.id} />}
              </dd>
            </div>
          );
        })}
      </dl>
      <p className="card-foot hint">Output of other clients of Connect, and of runs no longer kept, is not known.</p>
      <WhyNoWithdrawal />
    </Card>
  );
}

/** It may be one of thousands in its batch, so it is ticked on the way. */
function ReprintLink({ batchId, itemId }: { batchId: string; itemId: string }) {
  const [, setTicked] = useTicked(batchId);
  return (
    <a className="button" href={linkTo.batch(batchId)} onClick={() => setTicked(new Set([itemId]))}>
      Reprint…
    </a>
  );
}
