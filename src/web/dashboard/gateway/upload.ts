import type { Credentials } from "../../shared/credentials";
import { gatewayUrl } from "../../shared/urls";
import type { FileKind } from "../generated/graphql";
import { NO_ANSWER } from "./errors";

interface UploadReply {
  id?: string;
  errors?: { message: string }[];
}

interface Options {
  kind: FileKind;
  persistent?: "true";
  /** Empty for the caller's own. */
  tenant: string;
  /** If only the reply was lost, a second try then stores no second copy. */
  idempotencyKey: string;
}

/** A browser will not read a file that has changed since it was chosen, and reports that as a network fault. */
async function whyNotSent(file: File) {
  const reader = file.stream().getReader();
  return reader.read().then(
    () => reader.cancel().then(() => NO_ANSWER),
    () => "It has changed or moved since you chose it, or it is a folder. Choose it again.",
  );
}

/** Streams a file to the file store and gives its id. XMLHttpRequest, because fetch reports no upload progress. */
export async function upload(
  file: File,
  { idempotencyKey, tenant, ...options }: Options,
  credentials: Credentials,
  onProgress: (percent: number) => void,
) {
  const headers = { ...(await credentials.headers()), "idempotency-key": idempotencyKey };
  const query = new URLSearchParams({ ...options, ...(tenant && { tenant }), name: file.name });
  const askFirst = (event: Event) => event.preventDefault();
  addEventListener("beforeunload", askFirst);

  return new Promise<string>((resolve, reject) => {
    const fail = (reason: string) => reject(new Error(`${file.name} was not uploaded. ${reason}`));
    const request = new XMLHttpRequest();
    request.open("POST", gatewayUrl(`files?${query}`));
    request.responseType = "json";
    request.setRequestHeader("content-type", "application/octet-stream");
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);

    request.upload.onprogress = ({ loaded, total }) => onProgress(Math.floor((100 * loaded) / Math.max(total, 1)));
    request.onerror = request.onabort = () => void whyNotSent(file).then(fail);
    request.onload = () => {
      const reply = request.response as UploadReply | null;
      if (request.status === 401) void credentials.recheck();
      if (reply?.id !== undefined) resolve(reply.id);
      else fail(reply?.errors?.[0]?.message ?? `It was refused with HTTP ${request.status}.`);
    };
    request.send(file);
  }).finally(() => removeEventListener("beforeunload", askFirst));
}
