import { useState } from "react";
import { useClient } from "urql";
import { stored } from "../../shared/storage";
import { Download } from "../gateway/Download";
import { graphql } from "../generated";
import type { ExportFormat, Filter, Order } from "../generated/graphql";

const ExportQuery = graphql(`
  query Export($id: ID!, $format: ExportFormat!, $table: String, $where: Filter, $orderBy: [Order!]) {
    dataSet(id: $id) {
      exportUrl(format: $format, table: $table, where: $where, orderBy: $orderBy)
    }
  }
`);

const chosenSign = stored("localStorage", "choice:decimal-sign");
// The spreadsheet most likely has the browser's language.
const usualSign = (1.5).toLocaleString(navigator.language).includes(",") ? "," : ".";

interface Props {
  id: string;
  tables: string[];
  where: Filter | undefined;
  orderBy: Order[] | undefined;
}

export function Export({ tables, ...selection }: Props) {
  const client = useClient();
  const [sign, setSign] = useState(chosenSign.read() ?? usualSign);
  const csv = sign === "," ? "CSV_SEMICOLON" : "CSV";

  async function urlOf(format: ExportFormat, table: string | undefined) {
    const { data, error } = await client.query(ExportQuery, { ...selection, format, table });
    if (error) throw error;
    return data?.dataSet?.exportUrl;
  }

  const button = (name: string, format: ExportFormat, table?: string) => (
    <Download key={name} name={`data set ${selection.id} as ${name}`} newUrl={() => urlOf(format, table)}>
      {name}
    </Download>
  );
  return (
    <div className="actions" role="group" aria-label="Export">
      <span className="hint">{selection.where ? "Export the matches" : "Export all"}</span>
      {button("CSV", csv)}
      {tables.map((table) => button(`CSV of ${table}`, csv, table))}
      <div className="field inline">
        <select
          aria-label="Decimal sign of a CSV file"
          value={sign}
          onChange={({ target }) => {
            setSign(target.value);
            chosenSign.write(target.value);
          }}
        >
          <option value=".">with 1.5</option>
          <option value=",">with 1,5</option>
        </select>
      </div>
      {button("JSON Lines", "JSON_LINES")}
    </div>
  );
}
