import { usePermissions } from "../gateway/permissions";
import { graphql } from "../generated";
import type { LetterFragment } from "../generated/graphql";
import type { Column } from "../ui/Table";
import { PrintState } from "./PrintState";
import { Withdraw } from "./Withdraw";

graphql(`
  fragment LetterPage on ContentItemConnection {
    ...ItemPage
    nodes {
      ...Letter
      ...OtherOutput
      contentSet {
        id
      }
    }
  }
`);

/** For any table of content items: where each stands, and the button that withdraws or restores it. */
export const printColumns = (onChange: () => void, except?: string): Column<LetterFragment>[] => [
  { name: except ? "Notes" : "Printing", cell: (item) => <PrintState item={item} except={except} /> },
  { name: "Action", cell: (item) => <Withdraw item={item} onChange={onChange} /> },
];

/** Goes under such a table, since a touch screen shows no button's title. */
export function WhyNoWithdrawal() {
  const whyNot = usePermissions().whyNot.withdraw;
  return whyNot && <p className="card-foot hint">{whyNot}</p>;
}
