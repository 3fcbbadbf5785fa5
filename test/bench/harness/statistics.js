export const sum = (values) => values.reduce((total, value) => total + value, 0);

const sorted = (values) => Float64Array.from(values).sort();

/** By nearest rank. NaN for no values, which meets no target. */
export const percentile = (values, share) => sorted(values)[Math.ceil(values.length * share) - 1] ?? NaN;

export function median(values) {
  const ordered = sorted(values);
  const middle = (ordered.length - 1) / 2;
  return (ordered[Math.floor(middle)] + ordered[Math.ceil(middle)]) / 2;
}

/** The median of each round's own ratio. The machine's speed drifts between rounds, and so cancels out. */
export const medianRatio = (values, others) => median(values.map((value, round) => value / others[round]));

/** The rise from first to last of a line through evenly spaced values. Theil-Sen, so one outlier cannot tilt it. */
export function fittedRise(values) {
  const slopes = values.flatMap((from, index) => values.slice(index + 1).map((to, gap) => (to - from) / (gap + 1)));
  return median(slopes) * (values.length - 1);
}
