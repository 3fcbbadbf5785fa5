import type { ReactNode } from "react";

interface Props {
  tone: "info" | "warn" | "bad";
  title?: string;
  children: ReactNode;
}

export function Notice({ tone, title, children }: Props) {
  return (
    <p className={`notice ${tone}`} role={tone === "info" ? undefined : "alert"}>
      {title && <strong>{title} </strong>}
      {children}
    </p>
  );
}
