import type { ComponentProps } from "react";

interface Props extends ComponentProps<"button"> {
  /** Why the viewer may not use it. The page should show that too, since a touch screen shows no title. */
  whyNot: string | undefined;
}

/** A button that may be denied. It then keeps the focus, so that a screen reader finds it and tells the reason. */
export function Action({ whyNot, ...button }: Props) {
  if (whyNot === undefined) return <button {...button} />;
  return <button {...button} aria-disabled title={whyNot} onClick={(event) => event.preventDefault()} />;
}
