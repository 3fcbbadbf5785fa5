export { createSandbox } from "./create-sandbox.js";
export type { Sandbox, SandboxCall, SandboxDelivery, SandboxFault, SandboxOptions } from "./types.js";
export { SANDBOX_VERSIONS, type SandboxVersion } from "./versions.js";
