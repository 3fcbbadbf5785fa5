import { useMemo, useState, type ReactNode } from "react";
import { bearer, type Credentials } from "./credentials";
import { KeyPrompt } from "./KeyPrompt";
import { stored } from "./storage";

// Session storage: the key serves both pages in this tab, and goes when the tab is closed.
const storedKey = stored("sessionStorage", "key");

/** Shows the page until the gateway refuses its credentials, and then asks for a key. */
export function KeyGate({ children }: { children: (credentials: Credentials) => ReactNode }) {
  const [key, setKey] = useState(() => storedKey.read());
  const [asking, setAsking] = useState(false);

  const credentials = useMemo<Credentials>(() => {
    const refused = () => {
      storedKey.write(undefined);
      setAsking(true);
    };
    if (key === undefined) return { headers: {}, refused };
    const signOut = () => {
      setKey(undefined);
      refused();
    };
    return { headers: bearer(key), refused, signOut };
  }, [key]);

  if (!asking) return children(credentials);
  return (
    <KeyPrompt
      expired={key !== undefined}
      onAccepted={(accepted) => {
        storedKey.write(accepted);
        setKey(accepted);
        setAsking(false);
      }}
    />
  );
}
