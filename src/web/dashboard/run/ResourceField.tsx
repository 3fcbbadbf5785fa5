import { useId } from "react";
import type { Resource } from "./useResources";

interface Props {
  label: string;
  resource: Resource;
  /** What leaving it empty is called. Without this, a choice is required. */
  none?: string;
}

export function ResourceField({ label, resource: { options, value, choose }, none }: Props) {
  const control = {
    id: useId(),
    value,
    required: none === undefined,
    onChange: (event: { target: { value: string } }) => choose(event.target.value),
  };
  return (
    <div className="field">
      <label htmlFor={control.id}>{label}</label>
      {options ? (
        <select {...control}>
          <option value="">{none ?? (options.length > 0 ? "Choose…" : "None stored")}</option>
          {options.map(({ id, name }, index) => (
            <option key={id} value={id}>
              {options[index - 1]?.name === name || options[index + 1]?.name === name ? `${name} (${id})` : name}
            </option>
          ))}
        </select>
      ) : (
        <input {...control} placeholder={none ? "Name or id, optional" : "Name or id"} spellCheck={false} />
      )}
    </div>
  );
}
