import { strToU8, zipSync } from "fflate";
import type { PrintSettings } from "../content/template.js";

const STYLE = `body { font-family: system-ui, sans-serif; max-width: 40rem; margin: 2rem auto; color: #1f2933; }
h1 { font-size: 1.5rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.3rem; text-align: left; border-bottom: 1px solid #d9dee4; }
`;

const htmlPage = (title: string, body: string) => `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>${title}</title>
<link rel="stylesheet" href="css/style.css">
</head>
<body>
${body}
</body>
</html>
`;

/** The same text serves as the print, email and web section. */
function template(title: string, body: string, settings: Partial<PrintSettings> = {}): Uint8Array {
  const page = strToU8(htmlPage(title, body));
  const entries = {
    "print/Document.html": page,
    "email/Message.html": page,
    "web/Page.html": page,
    "css/style.css": strToU8(STYLE),
    "template.json": strToU8(JSON.stringify(settings, null, 2)),
  };
  // A fixed date keeps the bytes the same from run to run.
  return zipSync(entries, { mtime: new Date(2024, 0, 1) });
}

export const LETTER_TEMPLATE = template(
  "Your membership, @Name@",
  `<h1>Riverside Library</h1>
<address id="address">@Name@<br>@Street@<br>@City@<br>@Country@</address>
<p id="greeting">Dear @Name@,</p>
<p>Your membership is renewed for another year. Your number is still @Member@, and your card stays valid.</p>
<p>Kind regards,<br>The membership desk</p>`,
);

export const INVOICE_TEMPLATE = template(
  "Invoice @Invoice@",
  `<h1>Invoice @Invoice@</h1>
<p id="customer">@Customer@<br>@Email@</p>
<p>Issued: @Issued@<br>Paid: @Paid@</p>
<table id="lines">
<tr><th>Item</th><th>Quantity</th><th>Weight (kg)</th><th>Price</th></tr>
<tr data-repeat="lines"><td>@Item@</td><td>@Quantity@</td><td>@Weight@</td><td>@Price@</td></tr>
</table>
<h2 id="total">Total: @Total@</h2>`,
  {
    media: "Invoice A4",
    duplex: true,
    frontCoating: "MATTE",
    backCoating: "NONE",
    bindingStyle: "STAPLED",
    bindingEdge: "LEFT",
    bindingType: "CORNER",
    bindingAngle: "ANGLE",
  },
);

export const ANY_DATA_TEMPLATE = template("Your record", "<h1>Record</h1>");

export const BY_HEADER_CONFIG = "{}\n";

export const INVOICES_CONFIG = `{
  "columns": { "Issued": "DATETIME", "Total": "CURRENCY", "Paid": "BOOLEAN" },
  "key": "Invoice",
  "tables": {
    "lines": { "Item": "STRING", "Quantity": "INTEGER", "Weight": "FLOAT", "Price": "CURRENCY" }
  }
}
`;
