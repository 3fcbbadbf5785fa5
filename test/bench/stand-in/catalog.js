// Which entities exist. Ids are arithmetic, so the stand-in stores nothing and the scenarios know what to expect.

import { sized } from "../harness/size.js";

export const DETAIL_ROWS = 3;
const SMALL_SET_COUNT = 500;
const SMALL_SET_SIZE = 100;
const LARGE_SET_SIZES = sized([10_000, 100_000, 1_000_000], [1000, 1100, 1200]);
const JOBS_PER_SET = 4;
const ITEMS_PER_JOB = SMALL_SET_SIZE / JOBS_PER_SET;

const FIRST_DATA_SET = 1001;
const FIRST_JOB_SET = 5001;
const FIRST_JOB = 10_001;
// Past 32 bits, where ids cost the most to read and to hold.
const FIRST_RECORD = 5_000_000_000;
const FIRST_ITEM = 5_000_000;
// A record's detail rows take the ids that follow its own.
const IDS_PER_RECORD = 1 + DETAIL_ROWS;

const range = (length, at) => Array.from({ length }, (_, index) => at(index));

let recordCount = 0;
export const dataSets = [...range(SMALL_SET_COUNT, () => SMALL_SET_SIZE), ...LARGE_SET_SIZES].map((size, index) => {
  const start = recordCount;
  recordCount += size;
  return {
    id: FIRST_DATA_SET + index,
    recordIds: range(size, (row) => FIRST_RECORD + (start + row) * IDS_PER_RECORD),
  };
});

export const smallDataSets = dataSets.slice(0, SMALL_SET_COUNT);
export const [tenThousandRecords, hundredThousandRecords, millionRecords] = dataSets.slice(SMALL_SET_COUNT);

/** Each job set prints the records of one small data set. */
export const jobSets = smallDataSets.map(({ recordIds }, setIndex) => ({
  id: FIRST_JOB_SET + setIndex,
  jobs: range(JOBS_PER_SET, (jobIndex) => ({
    id: FIRST_JOB + setIndex * JOBS_PER_SET + jobIndex,
    items: recordIds
      .slice(jobIndex * ITEMS_PER_JOB, (jobIndex + 1) * ITEMS_PER_JOB)
      .map((record) => ({ item: FIRST_ITEM + record, record })),
  })),
}));

const dataSetIdByPosition = dataSets.flatMap(({ id, recordIds }) => recordIds.map(() => id));

/** Where a record lies: `row` is 0 for a top-level record and 1 up for a detail row. Undefined for an unknown id. */
export function locateRecord(id) {
  const position = Math.floor((id - FIRST_RECORD) / IDS_PER_RECORD);
  const dataSetId = dataSetIdByPosition[position];
  if (dataSetId === undefined || !Number.isInteger(id)) return undefined;
  const row = (id - FIRST_RECORD) % IDS_PER_RECORD;
  return { position, dataSetId, row, topLevelId: id - row };
}
