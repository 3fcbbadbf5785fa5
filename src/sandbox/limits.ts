export const MEGABYTE = 1024 * 1024;

/** Everything lives in memory, so everything has a ceiling. Past one, a call is refused or the oldest entries go. */
export const LIMITS = {
  requestBytes: 256 * MEGABYTE,
  jsonBytes: 32 * MEGABYTE,
  fileStoreBytes: 512 * MEGABYTE,
  entityBytes: 512 * MEGABYTE,
  dataFileBytes: 32 * MEGABYTE,
  dataFileRows: 200_000,
  batchRecords: 100_000,
  templateBytes: 64 * MEGABYTE,
  outputPages: 20_000,
  imagePixels: 40_000_000,
  pixelsPerCall: 200_000_000,
  runningOperations: 10_000,
  resultBytes: 64 * MEGABYTE,
  outboxDeliveries: 1000,
  outboxBytes: 64 * MEGABYTE,
  tokens: 10_000,
} as const;

export const inMegabytes = (bytes: number) => `${bytes / MEGABYTE} MB`;
