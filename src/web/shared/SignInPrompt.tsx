import { useState } from "react";
import { Brand } from "./Brand";
import { askViewer, keyIdentity, type Viewer } from "./credentials";
import { hasProvider, signIn, signInProblem } from "./provider";

interface Props {
  /** Why the credentials in use until now no longer serve. */
  firstProblem: string | undefined;
  onAccepted: (key: string, viewer: Viewer) => void;
}

export function SignInPrompt({ firstProblem, onAccepted }: Props) {
  const [text, setText] = useState("");
  const [checking, setChecking] = useState(false);
  const [problem, setProblem] = useState(firstProblem);

  async function check() {
    const key = text.trim().replace(/^Bearer\s+/i, "");
    // fetch throws on a header that it cannot encode, which would read as a network fault.
    if (!/^[ -~]+$/.test(key))
      return setProblem("A key holds only plain letters, digits and punctuation. Copy it again.");
    setChecking(true);
    const { viewer, status, problem } = await askViewer(keyIdentity(key));
    setChecking(false);
    if (viewer) onAccepted(key, viewer);
    else if (status === 429) setProblem("There have been too many tries. Wait a minute, and try again.");
    else setProblem(status === 401 ? "The gateway did not accept this key." : problem);
  }

  return (
    <main className="key-prompt controls">
      <form
        className="card"
        onSubmit={(event) => {
          event.preventDefault();
          if (!checking) void check();
        }}
      >
        <Brand />
        <h1>{hasProvider ? "Sign in to this gateway" : "This gateway needs a key"}</h1>
        {hasProvider && (
          <button
            type="button"
            className="button primary sign-in"
            autoFocus
            onClick={() => void signIn().catch((error: unknown) => setProblem(signInProblem(error)))}
          >
            Sign in
          </button>
        )}
        <p className="hint">
          {hasProvider ? "Or enter" : "Enter"} an API key or an access token. It is kept in this browser tab only.
        </p>
        <label className="field">
          Key
          <input
            type="password"
            required
            autoFocus={!hasProvider}
            autoComplete="off"
            aria-invalid={problem !== undefined && text !== ""}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        </label>
        {problem && (
          <p role="alert" className="problem">
            {problem}
          </p>
        )}
        <button className={hasProvider ? "button" : "button primary"} aria-disabled={checking}>
          {checking ? "Checking…" : "Continue"}
        </button>
      </form>
    </main>
  );
}
