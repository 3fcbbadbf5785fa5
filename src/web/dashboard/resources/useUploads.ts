import { useClient } from "urql";
import { hasCode, messageOf } from "../gateway/errors";
import { useGateway } from "../gateway/GatewayProvider";
import { newIdempotencyKey } from "../gateway/idempotency";
import { upload } from "../gateway/upload";
import { graphql } from "../generated";
import type { FileKind } from "../generated/graphql";
import { SECTIONS } from "../navigation/links";
import { useKept } from "../ui/kept";
import { useTell } from "../ui/Messages";

const TemplateCheckQuery = graphql(`
  query TemplateCheck($id: ID!) {
    file(id: $id) {
      template {
        __typename
      }
    }
  }
`);

export interface Upload {
  key: string;
  file: File;
  /** What it was last sent as. */
  kind?: FileKind;
  /** Set from the press of Upload until it has ended. */
  percent?: number;
  /** Set once it is stored. */
  id?: string;
  problem?: string;
}

/** The files that have been chosen, and how far each is. They go on when the page is left. */
export function useUploads() {
  const client = useClient();
  const { credentials } = useGateway();
  const { onceLeft } = useTell();
  const [uploads, setUploads] = useKept<Upload[]>("uploads", []);
  const waiting = uploads.filter(({ id, percent }) => id === undefined && percent === undefined);
  const change = (key: string, changes: Partial<Upload>) =>
    setUploads((all) => all.map((entry) => (entry.key === key ? { ...entry, ...changes } : entry)));

  /** Connect stores anything as a template, and would fail only in a run. */
  async function damageOf(id: string) {
    const { error } = await client.query(TemplateCheckQuery, { id });
    return hasCode(error, "BAD_USER_INPUT") ? messageOf(error) : undefined;
  }

  async function send({ key, file }: Upload, kind: FileKind, tenant: string): Promise<Partial<Upload>> {
    const idempotencyKey = [key, kind, encodeURIComponent(tenant)].join();
    // Connect lists only persistent files, and cleans the others up.
    const options = { kind, persistent: "true", tenant, idempotencyKey } as const;
    const id = await upload(file, options, credentials, (percent) => change(key, { percent }));
    return { id, problem: kind === "TEMPLATE" ? await damageOf(id) : undefined };
  }

  return {
    uploads,
    waiting,
    /** A file takes the place of a waiting one of its name, as after an edit. */
    add: (files: File[]) => {
      const isReplaced = (entry: Upload) =>
        waiting.includes(entry) && files.some(({ name }) => name === entry.file.name);
      const kept = uploads.filter((entry) => entry.id === undefined && !isReplaced(entry));
      setUploads([...kept, ...files.map((file) => ({ key: newIdempotencyKey(), file }))]);
    },
    remove: ({ key }: Upload) => setUploads((all) => all.filter((entry) => entry.key !== key)),
    sendWaiting: async (kindOf: (entry: Upload) => FileKind, tenant: string) => {
      const tellIfLeft = onceLeft();
      for (const entry of waiting) change(entry.key, { kind: kindOf(entry), percent: 0, problem: undefined });
      for (const entry of waiting) {
        const { file, key } = entry;
        const outcome = await send(entry, kindOf(entry), tenant).catch((error: unknown) => ({
          problem: messageOf(error),
        }));
        change(key, { ...outcome, percent: undefined });
        const link = { href: SECTIONS.Resources.href, name: "Back to Resources" };
        tellIfLeft(
          outcome.problem
            ? { tone: "bad", title: `The upload of ${file.name} has a problem.`, text: outcome.problem, link }
            : { tone: "info", title: `Uploaded ${file.name}.` },
        );
      }
    },
  };
}
