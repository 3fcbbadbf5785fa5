/** Milliseconds on the machine's monotonic clock, which unlike `performance.now()` is the same in every process. */
export const machineTime = () => Number(process.hrtime.bigint()) / 1e6;
