import { useId, useState } from "react";
import { Icon } from "../ui/Icon";
import {
  isText,
  READINGS,
  takesValue,
  TESTS,
  testsFor,
  typeOf,
  type DataColumn,
  type Reading,
  type Rule,
} from "./filters";

interface Props {
  columns: DataColumn[];
  rules: Rule[];
  /** The column that the records are sorted by. */
  sorted: DataColumn | undefined;
  onChange: (rules: Rule[]) => void;
  onTreat: (column: DataColumn) => void;
}

const ANY_FIELD = "Any text field";
const EXAMPLES: Partial<Record<DataColumn["type"], string>> = {
  DATETIME: "2024-05-17, 2024-05 or 2024",
  BOOLEAN: "true or false",
};
// Only a day in this form is taken whole, and only this form has one reading.
const DATE_PATTERN = String.raw`\s*\d{4}(-\d\d(-\d\d([ T].*)?)?)?\s*`;
// The gateway would take 1.040 for about one, also in a column whose other values have a decimal comma.
const PLAIN_NUMBER = {
  pattern: String.raw`(?!\D*[1-9]\d{0,2}[.,]\d{3}\D*$).*`,
  title: "This can be read in two ways. Leave out the sign for thousands, or choose an exact form under “Treat as”.",
};

export function FilterBar({ columns, rules, sorted, onChange, onTreat }: Props) {
  const id = useId();
  const hasText = columns.some(isText);
  const [field, setField] = useState(hasText ? "" : (columns[0]?.name ?? ""));
  const [wantedTest, setTest] = useState("");
  const [value, setValue] = useState("");
  const column = columns.find(({ name }) => name === field);
  const tests = testsFor(column);
  const test = tests.find((name) => name === wantedTest) ?? tests[0];
  const type = column && typeOf(column);

  return (
    <form
      className="toolbar"
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        onChange([...rules, [field, test, takesValue(test) ? value : ""]]);
        setValue("");
      }}
    >
      <div className="field">
        <label htmlFor={`${id}-field`}>Field</label>
        <select id={`${id}-field`} value={field} onChange={({ target }) => setField(target.value)}>
          {hasText && <option value="">{ANY_FIELD}</option>}
          {columns.map(({ name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      </div>
      {column && isText(column) && <TreatAs label="Treat as" className="field" column={column} onTreat={onTreat} />}
      <div className="field">
        <label htmlFor={`${id}-test`}>Test</label>
        <select id={`${id}-test`} value={test} onChange={({ target }) => setTest(target.value)}>
          {tests.map((name) => (
            <option key={name} value={name}>
              {TESTS[name]}
            </option>
          ))}
        </select>
      </div>
      <label className="field wide">
        Value
        <input
          value={takesValue(test) ? value : ""}
          required
          disabled={!takesValue(test)}
          pattern={type === "DATETIME" ? DATE_PATTERN : undefined}
          title={type && EXAMPLES[type]}
          {...(column?.reading === "number" && PLAIN_NUMBER)}
          placeholder={type && takesValue(test) ? EXAMPLES[type] : undefined}
          onChange={({ target }) => setValue(target.value)}
        />
      </label>
      <button className="button">Add filter</button>
      {(rules.length > 0 || (sorted && isText(sorted))) && (
        <div className="chips">
          {rules.map(([name, test, text], index) => {
            const words = `${name || ANY_FIELD} ${TESTS[test]}${takesValue(test) ? ` “${text}”` : ""}`;
            return (
              <button
                key={index}
                type="button"
                className="chip"
                aria-label={`Remove filter: ${words}`}
                onClick={() => onChange(rules.toSpliced(index, 1))}
              >
                <span>{words}</span>
                <Icon name="cross" />
              </button>
            );
          })}
          {sorted && isText(sorted) && (
            <TreatAs label={`Sorted by ${sorted.name} as`} className="field inline" column={sorted} onTreat={onTreat} />
          )}
        </div>
      )}
    </form>
  );
}

interface TreatAsProps extends Pick<Props, "onTreat"> {
  label: string;
  className: string;
  column: DataColumn;
}

function TreatAs({ label, className, column, onTreat }: TreatAsProps) {
  const id = useId();
  return (
    <div className={className}>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={column.reading ?? ""}
        onChange={({ target }) => onTreat({ ...column, reading: (target.value as Reading | "") || undefined })}
      >
        <option value="">Text</option>
        {Object.entries(READINGS).map(([reading, { name }]) => (
          <option key={reading} value={reading}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}
