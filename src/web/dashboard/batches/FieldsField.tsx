import { useId } from "react";
import { Icon } from "../ui/Icon";

interface Props {
  label: string;
  /** What choosing no field means. */
  none: string;
  options: string[];
  value: string[];
  onChange: (fields: string[]) => void;
}

/** Several of a record's fields, in the order in which they were chosen. */
export function FieldsField({ label, none, options, value, onChange }: Props) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {value.length > 0 && (
        <div className="chips">
          {value.map((name) => (
            <button
              key={name}
              type="button"
              className="chip"
              aria-label={`Remove ${name} from “${label}”`}
              onClick={() => onChange(value.filter((other) => other !== name))}
            >
              <span>{name}</span>
              <Icon name="cross" />
            </button>
          ))}
        </div>
      )}
      <select id={id} value="" onChange={({ target }) => onChange([...value, target.value])}>
        <option value="">{value.length > 0 ? "Add a field…" : none}</option>
        {options
          .filter((name) => !value.includes(name))
          .map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
      </select>
    </div>
  );
}
