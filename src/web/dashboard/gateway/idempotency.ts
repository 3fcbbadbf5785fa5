import { useState } from "react";
import { stored } from "../../shared/storage";

// crypto.randomUUID exists only on HTTPS and localhost, and a print server is often neither.
export const newIdempotencyKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** The key of a try that may have worked. It outlasts a reload, so that a lost reply cannot lead to a second one. */
export function useOpenKey(name: string) {
  const storedKey = stored("sessionStorage", name);
  const [openKey, setOpenKey] = useState(() => storedKey.read());
  function keep(key: string | undefined) {
    storedKey.write(key);
    setOpenKey(key);
  }
  return [openKey, keep] as const;
}
