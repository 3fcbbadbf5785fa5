import type { ReactNode } from "react";
import { graphql } from "../generated";
import type { EmailFragment, ValidationFragment } from "../generated/graphql";
import { formatCount } from "../ui/format";
import { StoredEmail } from "./StoredEmail";

graphql(`
  fragment Validation on ValidationReport {
    valid
    recordCount
    problems {
      record
      message
    }
  }
`);

graphql(`
  fragment Email on EmailReport {
    total
    sent
    messages {
      to
      subject
    }
    problems {
      record
      message
    }
  }
`);

// A report names every record of its run, and there may be many thousands.
const MOST_LINES = 100;

export function ValidationReport({ report }: { report: ValidationFragment }) {
  return (
    <section>
      <h3>Validation</h3>
      <p>
        {report.valid ? "The file maps without errors" : "The file does not map cleanly"}:{" "}
        {formatCount(report.recordCount, "record")} found.
      </p>
      <Problems problems={report.problems} />
    </section>
  );
}

export function EmailReport({ report, operationId }: { report: EmailFragment; operationId: string }) {
  return (
    <section>
      <h3>Email</h3>
      <p>
        {formatCount(report.total, "message")}: {report.sent} sent, {report.messages.length} stored.
      </p>
      <Problems problems={report.problems} />
      <Lines
        lines={report.messages.map(({ to, subject }, index) => (
          <StoredEmail
            operationId={operationId}
            index={index}
            title={`${to ?? "No recipient"}: ${subject ?? "No subject"}`}
          />
        ))}
      />
    </section>
  );
}

function Problems({ problems }: Pick<ValidationFragment, "problems">) {
  return <Lines className="problem" lines={problems.map(({ record, message }) => `Record ${record}: ${message}`)} />;
}

function Lines({ lines, className }: { lines: ReactNode[]; className?: string }) {
  if (lines.length === 0) return null;
  return (
    <ul className="lines">
      {lines.slice(0, MOST_LINES).map((line, index) => (
        <li key={index} className={className}>
          {line}
        </li>
      ))}
      {lines.length > MOST_LINES && <li className="hint">And {(lines.length - MOST_LINES).toLocaleString()} more.</li>}
    </ul>
  );
}
