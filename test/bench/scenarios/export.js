import { request } from "undici";
import { figure, MB, showProgress, table, under } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { withTestbed } from "../harness/testbed.js";
import * as catalog from "../stand-in/catalog.js";

const NEWLINE = 10;
const CASES = [
  { format: "CSV", set: catalog.hundredThousandRecords },
  { format: "CSV", set: catalog.millionRecords },
  { format: "JSON_LINES", set: catalog.hundredThousandRecords },
];

async function measure(testbed, { format, set }) {
  const records = set.recordIds.length;
  showProgress(`${figure(records)} records as ${format}`);
  const gateway = await testbed.startGateway();
  const start = performance.now();
  const { statusCode, body } = await request(`${gateway.url}/files/-/export/${set.id}?format=${format}`);
  if (statusCode !== 200) throw new Error(`The export got ${statusCode}: ${await body.text()}`);
  let [lines, bytes] = [0, 0];
  for await (const chunk of body) {
    bytes += chunk.length;
    for (let at = -1; (at = chunk.indexOf(NEWLINE, at + 1)) !== -1;) lines++;
  }
  const seconds = (performance.now() - start) / 1000;
  const rows = format === "CSV" ? lines - 1 : lines;
  if (rows !== records) throw new Error(`The export held ${rows} of ${records} records.`);
  return { format, records, seconds, fileMb: bytes / MB, peakMb: (await gateway.usage()).peakRss / MB };
}

export const exporting = {
  title: "Exporting 100,000 and a million records",
  gatewayOnly: true,
  async run(options) {
    const results = [];
    // A new gateway for each, so that each has its own peak.
    for (const entry of sized(CASES, CASES.slice(1)))
      results.push(await withTestbed(options, (testbed) => measure(testbed, entry)));
    const [tenth, million] = results;
    return {
      table: table(results, {
        Format: ({ format }) => format,
        Records: ({ records }) => figure(records),
        Seconds: ({ seconds }) => figure(seconds, 1),
        "File, MB": ({ fileMb }) => figure(fileMb),
        "Peak MB": ({ peakMb }) => figure(peakMb),
      }),
      verdicts: [
        under("time for a million", million.seconds, 60, " s"),
        under("extra memory for ten times the records", million.peakMb - tenth.peakMb, 50, " MB"),
      ],
    };
  },
};
