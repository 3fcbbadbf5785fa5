// Markdown for the results. They go to standard output and progress to standard error, so a run can be saved as is.

export const MB = 2 ** 20;

export const figure = (value, digits = 0) =>
  Number.isFinite(value)
    ? value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits })
    : "-";

export const percent = (share) => (Number.isFinite(share) ? `${figure(share * 100)}%` : "-");

export const showProgress = (message) => console.error(`  ${message}`);

/** `columns` maps each heading to a function from a row to its cell. The first `textColumns` align left. */
export function table(rows, columns, textColumns = 1) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const headings = Object.keys(columns);
  return [
    line(headings),
    line(headings.map((_, index) => (index < textColumns ? "---" : "--:"))),
    ...rows.map((row) => line(Object.values(columns).map((cell) => cell(row)))),
  ].join("\n");
}

const verdictBy =
  (wording, isMet) =>
  (subject, value, limit, unit, digits = 0) => ({
    subject,
    target: `${wording} ${limit}${unit}`,
    measured: figure(value, digits) + unit,
    met: isMet(value, limit),
    isFailure: !Number.isFinite(value),
  });

export const atLeast = verdictBy("at least", (value, limit) => value >= limit);
export const over = verdictBy("over", (value, limit) => value > limit);
export const atMost = verdictBy("at most", (value, limit) => value <= limit);
export const under = verdictBy("under", (value, limit) => value < limit);

/** Unlike a missed target, a failure fails the tiny run too. So does a measure that gave no number. */
export const noFailures = (subject, count) => ({ ...atMost(subject, count, 0, ""), isFailure: count !== 0 });

export const verdictTable = (verdicts) =>
  table(
    verdicts,
    {
      Measure: ({ scenario, subject }) => `${scenario}: ${subject}`,
      Target: ({ target }) => target,
      Measured: ({ measured }) => measured,
      Verdict: ({ met }) => (met ? "met" : "**missed**"),
    },
    4,
  );
