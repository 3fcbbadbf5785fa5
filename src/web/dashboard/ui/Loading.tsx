import { Icon } from "./Icon";

/** With `over`, it floats on what follows it: old rows, which are `inert` meanwhile. */
export function Loading({ what, over }: { what: string; over?: boolean }) {
  return (
    <p className={over ? "loading over" : "loading"} role="status">
      <Icon name="spinner" /> Loading {what}…
    </p>
  );
}
