import { useEffect, useMemo, useState, type ReactNode } from "react";
import { askViewer, bearer, fetchAs, keyIdentity, type Credentials, type Identity, type Viewer } from "./credentials";
import { mustLogInAnew, providerIdentity, signInProblem } from "./provider";
import { followSignOut, forgetCredentials, signOut, storedKey } from "./session";
import { SignInPrompt } from "./SignInPrompt";

/** The page is "blank" while it starts, and from a signing out until the new document is there. */
type View = "blank" | { identity: Identity | undefined } | { problem: string | undefined };

function whyRefused(identity: Identity | undefined, status = 401, problem = "") {
  if (!identity) return undefined;
  if (status !== 401) return problem;
  return identity.endAtProvider
    ? "Your sign-in has ended, or the gateway does not accept it."
    : "The gateway no longer accepts the key that you gave.";
}

function credentialsFor(
  identity: Identity | undefined,
  setView: (view: View) => void,
  setViewer: (viewer: Viewer) => void,
): Credentials {
  function refused(problem: string | undefined) {
    forgetCredentials();
    setView({ problem });
  }
  return {
    headers: async () => bearer(await identity?.token()),
    async fetch(url, init) {
      const response = await fetchAs(identity, url, init);
      if (response.status === 401) refused(whyRefused(identity));
      return response;
    },
    async recheck() {
      const { viewer, status, problem } = await askViewer(identity);
      if (viewer) return setViewer(viewer);
      const isTurnedAway = status === 403 && identity !== undefined;
      // The provider would give the same account again.
      if (isTurnedAway) mustLogInAnew.write("true");
      if (isTurnedAway || status === 401) refused(whyRefused(identity, status, problem));
    },
    signOut:
      identity &&
      (() => {
        setView("blank");
        signOut(identity);
      }),
  };
}

interface Props {
  /** There is no `viewer` while the gateway has not answered. */
  children: (credentials: Credentials, viewer: Viewer | undefined) => ReactNode;
}

/** Shows the page until the gateway refuses its credentials, and then asks for others. */
export function SignInGate({ children }: Props) {
  const [view, setView] = useState<View>("blank");
  const [viewer, setViewer] = useState<Viewer>();
  useEffect(() => followSignOut(() => setView("blank")), []);

  useEffect(() => {
    async function start() {
      const key = storedKey.read();
      const identity = key === undefined ? await providerIdentity() : keyIdentity(key);
      let first: View = { identity };
      await credentialsFor(identity, (prompt) => (first = prompt), setViewer).recheck();
      return first;
    }
    start().then(setView, (error: unknown) => setView({ problem: signInProblem(error) }));
  }, []);

  const credentials = useMemo(
    () => view !== "blank" && "identity" in view && credentialsFor(view.identity, setView, setViewer),
    [view],
  );

  if (credentials) return children(credentials, viewer);
  if (view === "blank" || !("problem" in view)) return null;
  return (
    <SignInPrompt
      firstProblem={view.problem}
      onAccepted={(key, accepted) => {
        storedKey.write(key);
        setViewer(accepted);
        setView({ identity: keyIdentity(key) });
      }}
    />
  );
}
