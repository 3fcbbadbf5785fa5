import { usePermissions } from "../gateway/permissions";

/** Lets staff work for a tenant. Names are exact, so the text is not trimmed. */
export function TenantField({ value, onChange }: { value: string; onChange: (tenant: string) => void }) {
  if (!usePermissions().mayNameTenant) return null;
  return (
    <label className="field">
      For tenant
      <input
        value={value}
        placeholder="Optional: its exact name"
        spellCheck={false}
        autoCapitalize="none"
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}
