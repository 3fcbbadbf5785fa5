import { GRAPHQL_URL } from "./urls";

export interface Credentials {
  /** Sent as HTTP headers and as WebSocket connection parameters. Empty until the gateway asks for a key. */
  headers: { authorization?: string };
  /** Call when the gateway answers 401: the page gives way to the key prompt. */
  refused: () => void;
  /** Forgets the key. Absent when there is none. */
  signOut?: () => void;
}

export const bearer = (key: string) => ({ authorization: `Bearer ${key}` });

/** Why the key cannot be used, or undefined when the gateway accepts it. */
export async function findKeyProblem(key: string): Promise<string | undefined> {
  // fetch throws on a header that it cannot encode, which would read as a network fault.
  if (!/^[ -~]+$/.test(key)) return "A key holds only plain letters, digits and punctuation. Copy it again.";
  try {
    const response = await fetch(GRAPHQL_URL, {
      method: "POST",
      headers: { ...bearer(key), "content-type": "application/json" },
      body: JSON.stringify({ query: "{ __typename }" }),
    });
    return response.status === 401 ? "The gateway did not accept this key." : undefined;
  } catch {
    return "The gateway did not answer. Check that it is running, and try again.";
  }
}
