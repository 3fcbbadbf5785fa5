export function ReasonField({ value, onChange }: { value: string; onChange: (reason: string) => void }) {
  return (
    <label className="field">
      Reason
      <input
        value={value}
        required
        pattern=".*\S.*"
        maxLength={1000}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}
