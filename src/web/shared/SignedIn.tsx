import type { Viewer } from "./credentials";

/** From a caller's name in the log, such as `key:2` or `jwt:ada`. */
export const formatCaller = (caller: string | null | undefined) =>
  caller?.replace(/^(key|jwt|address):/, (prefix) => (prefix === "key:" ? "API key " : ""));

export const isAnonymous = ({ caller }: Viewer) => caller.startsWith("address:");

export function SignedIn({ viewer }: { viewer: Viewer | undefined }) {
  if (!viewer || isAnonymous(viewer)) return null;
  const who = [viewer.name ?? formatCaller(viewer.caller), viewer.tenant].filter(Boolean).join(" · ");
  return (
    <span className="signed-in" role="note" aria-label="Signed in as" title={who}>
      {who}
    </span>
  );
}
