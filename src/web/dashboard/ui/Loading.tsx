import { Icon } from "./Icon";

export function Loading({ what }: { what: string }) {
  return (
    <p className="loading" role="status">
      <Icon name="spinner" /> Loading {what}…
    </p>
  );
}
