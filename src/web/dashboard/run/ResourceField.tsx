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
          {options.map(({ id, name, version }) => (
            <option key={id} value={id}>
              {version ? `${name} (${version}, ${id})` : name}
            </option>
          ))}
        </select>
      ) : (
        <input {...control} placeholder={none ? "Name or id, optional" : "Name or id"} spellCheck={false} />
      )}
      {options?.some(({ id, version }) => id === value && version === "older") && (
        <p className="notice warn">An older version. A newer file has this name.</p>
      )}
    </div>
  );
}
