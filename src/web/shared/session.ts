/** The credentials of this browser tab, and signing out of every tab. */
import type { Identity } from "./credentials";
import { hasProvider, mustLogInAnew } from "./provider";
import { forget, stored } from "./storage";
import { PAGE_URL } from "./urls";

// Session storage: credentials serve both pages in this tab, and go when the tab is closed.
export const storedKey = stored("sessionStorage", "key");
// A tab cannot reach another's storage. So each signing out gets a mark, and credentials hold only until the mark changes.
const latestMark = stored("localStorage", "signed-out");
const markOfTab = stored("sessionStorage", "signed-out");
const markOfPage = latestMark.read();

/** None of these tells of a person. Without the key of an unanswered rerun, the next try could print twice. */
const OUTLASTS_SIGN_OUT = /:(theme$|signed-out$|rerun:)/;

export const forgetCredentials = () => forget("sessionStorage", (key) => /^connect-gateway:(key$|oidc:)/.test(key));

if (markOfTab.read() !== markOfPage) forgetCredentials();
markOfTab.write(markOfPage);

function forgetPerson() {
  for (const area of ["localStorage", "sessionStorage"] as const) forget(area, (key) => !OUTLASTS_SIGN_OUT.test(key));
}

/** Only a new document is sure to hold nothing: editors, sockets and uploads outlive the components that made them. */
async function leave(identity?: Identity) {
  forgetPerson();
  // The editors save after a delay, and a token may be being renewed, while the new document is on its way.
  addEventListener("pagehide", forgetPerson);
  // Not the same address, whose fragment may hold a search.
  location.replace((await identity?.endAtProvider?.().catch(() => undefined)) ?? PAGE_URL);
}

export function signOut(identity: Identity) {
  latestMark.write(crypto.getRandomValues(new Uint32Array(2)).join("-"));
  if (hasProvider) mustLogInAnew.write("true");
  void leave(identity);
}

/** Follows a signing out in another tab, or one made while this page was in the back-forward cache. */
export function followSignOut(onLeave: () => void): () => void {
  const listening = new AbortController();
  function check() {
    if (latestMark.read() === markOfPage) return;
    listening.abort();
    onLeave();
    void leave();
  }
  for (const event of ["storage", "pageshow"]) addEventListener(event, check, { signal: listening.signal });
  return () => listening.abort();
}
