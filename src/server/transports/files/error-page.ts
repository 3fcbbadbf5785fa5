/** What a person sees in place of a file that cannot be given. */
import type { FastifyRequest } from "fastify";
import type { Refusal } from "../../public-errors.js";

type Advice = [heading: string, whatToDo: string];

const NEW_LINK = "Go back to the page that gave you the link, reload it, and try again.";
const UNAVAILABLE: Advice = ["The file cannot be fetched just now", "Wait a moment, then reload this page."];
const FAILED: Advice = [
  "The file could not be made",
  "Go back and try again. If it fails again, pass on the reason below.",
];

const ADVICE: Record<number, Advice | undefined> = {
  401: ["This link is not complete", NEW_LINK],
  403: ["This link has expired, or is not valid", NEW_LINK],
  404: ["This file is no longer there", "Connect may have cleaned it up, or it was deleted. Make or upload it again."],
  429: UNAVAILABLE,
  503: UNAVAILABLE,
  504: UNAVAILABLE,
};

const escaped = (text: string) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Browsers send Sec-Fetch-Mode only over HTTPS, so Accept decides. Java's default also starts with HTML, and has `q=.2`. */
export const opensFileInBrowser = ({ method, url, headers: { accept = "" } }: FastifyRequest): boolean =>
  method === "GET" && url.startsWith("/files/") && accept.startsWith("text/html") && !/json|q=\.2/.test(accept);

export const ERROR_PAGE_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "content-security-policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

export function errorPage({ status, errors: [error] }: Refusal): string {
  const [heading, whatToDo] = ADVICE[status] ?? FAILED;
  const { code, requestId } = error?.extensions ?? {};
  const reference = [code, requestId].filter((part) => typeof part === "string").join(", ");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>${heading}</title>
<main style="font: 1rem/1.5 system-ui; max-width: 36rem; margin: 2rem auto; overflow-wrap: anywhere">
<h1 style="font-size: 1.4rem">${heading}</h1>
<p>${whatToDo}</p>
<p><small>${escaped(`${error?.message} (${reference})`)}</small></p>
</main>
</html>
`;
}
