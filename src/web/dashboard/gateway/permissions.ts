/** Why the viewer may not do something, in plain words. The gateway enforces it all; this only spares a wasted try. */
import { isAnonymous } from "../../shared/SignedIn";
import type { FileKind } from "../generated/graphql";
import { isResource } from "../resources/files";
import { useGateway } from "./GatewayProvider";

export function usePermissions() {
  const { viewer } = useGateway();
  const without = (scope: "read" | "write" | "deliver", action: string) =>
    !viewer || viewer.scopes.includes(scope) ? undefined : `You do not have permission to ${action}.`;
  const isTenant = typeof viewer?.tenant === "string";
  const staffOnly = (action: string, kind: FileKind | null | undefined) =>
    isTenant && isResource(kind) ? `Only staff may ${action} templates, data mappings and presets.` : undefined;
  return {
    isTenant,
    /** A gateway with no keys or tokens has no tenants. */
    mayNameTenant: viewer !== undefined && !isTenant && !isAnonymous(viewer),
    whyNot: {
      read: without("read", "see what the server holds"),
      run: without("write", "start runs"),
      deliver: without("deliver", "print or send"),
      cancel: without("write", "cancel runs"),
      forget: without("write", "forget operations"),
      assemble: without("write", "assemble batches"),
      proof: without("write", "make proofs"),
      discard: without("write", "discard batches"),
      withdraw: without("write", "withdraw or restore letters"),
      resend: without("write", "send webhooks again"),
      upload: (kind: FileKind) => without("write", "upload files") ?? staffOnly("upload", kind),
      download: (kind: FileKind | null | undefined) => staffOnly("download", kind),
      delete: (kind: FileKind | null | undefined) => without("write", "delete files") ?? staffOnly("delete", kind),
    },
  };
}
