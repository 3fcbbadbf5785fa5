import { useState } from "react";
import { Brand } from "./Brand";
import { findKeyProblem } from "./credentials";

interface Props {
  /** Whether a key was in use until now. */
  expired: boolean;
  onAccepted: (key: string) => void;
}

export function KeyPrompt({ expired, onAccepted }: Props) {
  const [text, setText] = useState("");
  const [checking, setChecking] = useState(false);
  const [problem, setProblem] = useState(expired ? "The gateway no longer accepts the key that you gave." : undefined);

  async function check() {
    const key = text.trim().replace(/^Bearer\s+/i, "");
    setChecking(true);
    const found = await findKeyProblem(key);
    setChecking(false);
    setProblem(found);
    if (found === undefined) onAccepted(key);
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
        <h1>This gateway needs a key</h1>
        <p className="hint">Enter an API key or an access token. It is kept in this browser tab only.</p>
        <label className="field">
          Key
          <input
            type="password"
            required
            autoFocus
            autoComplete="off"
            aria-invalid={problem !== undefined}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        </label>
        {problem && (
          <p role="alert" className="problem">
            {problem}
          </p>
        )}
        <button className="button primary" aria-disabled={checking}>
          {checking ? "Checking…" : "Continue"}
        </button>
      </form>
    </main>
  );
}
