// Small pages show up any cost per page that grows with the set, and large pages the memory that a page takes.

import { atMost, figure, MB, showProgress, table, under } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { median } from "../harness/statistics.js";
import { withTestbed } from "../harness/testbed.js";
import { hundredThousandRecords, tenThousandRecords } from "../stand-in/catalog.js";
import { invoiceNumber } from "../stand-in/sample-values.js";
import { nextPage } from "./requests.js";

const PAGE_SIZES = sized([100, 1000], [500]);

/** Seconds spent waiting for the gateway. The client's own parsing is left out: it would pull the ratio towards 10. */
async function walk(gateway, { id, recordIds }, pageSize) {
  let waitedMs = 0;
  let seen = 0;
  let pageInfo;
  do {
    const sent = performance.now();
    const reply = await gateway.send(nextPage(id, pageSize, pageInfo?.endCursor));
    waitedMs += performance.now() - sent;

    const { records } = JSON.parse(reply).data.dataSet;
    for (const node of records.nodes) {
      const expected = recordIds[seen++];
      if (node.id !== String(expected) || node.fields[0].value !== invoiceNumber(expected)) {
        throw new Error(`Expected record ${expected} at place ${seen}, got ${node.id} (${node.fields[0].value}).`);
      }
    }
    pageInfo = records.pageInfo;
  } while (pageInfo.hasNextPage);

  if (seen !== recordIds.length) throw new Error(`The walk gave ${seen} of ${recordIds.length} records.`);
  return waitedMs / 1000;
}

async function measure(testbed, pageSize, rounds) {
  const gateway = await testbed.startGateway();
  // The long walk warms up, since a short one that is still being optimised would flatter the ratio.
  await walk(gateway, hundredThousandRecords, pageSize);

  const shortWalks = [];
  const longWalks = [];
  let calls;
  for (let round = 1; round <= rounds; round++) {
    showProgress(`pages of ${pageSize}, round ${round} of ${rounds}`);
    shortWalks.push(await walk(gateway, tenThousandRecords, pageSize));
    const callsBefore = await testbed.standIn.calls();
    longWalks.push(await walk(gateway, hundredThousandRecords, pageSize));
    calls = (await testbed.standIn.calls()) - callsBefore;
  }
  const [short, long] = [median(shortWalks), median(longWalks)];
  return { pageSize, short, long, ratio: long / short, calls, peakMb: (await gateway.usage()).peakRss / MB };
}

export const paging = {
  title: "Walking 10,000 and 100,000 records by pages",
  gatewayOnly: true,
  async run(options) {
    const results = [];
    for (const pageSize of PAGE_SIZES) {
      results.push(await withTestbed(options, (testbed) => measure(testbed, pageSize, options.rounds)));
    }
    return {
      table: table(results, {
        "Page size": ({ pageSize }) => figure(pageSize),
        "10,000 records, s": ({ short }) => figure(short, 2),
        "100,000 records, s": ({ long }) => figure(long, 2),
        Ratio: ({ ratio }) => figure(ratio, 1),
        "Calls for 100,000": ({ calls }) => figure(calls),
        "Peak MB": ({ peakMb }) => figure(peakMb),
      }),
      verdicts: results.flatMap(({ pageSize, ratio, peakMb }) => [
        atMost(`time for 100,000 against 10,000, pages of ${figure(pageSize)}`, ratio, 12, "x", 1),
        under(`peak memory, pages of ${figure(pageSize)}`, peakMb, 250, " MB"),
      ]),
    };
  },
};
