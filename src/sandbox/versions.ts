/** The Connect releases whose behaviour the sandbox can take on. */
export const SANDBOX_VERSIONS = ["2019.1", "2021.2", "2024.2"] as const;

export type SandboxVersion = (typeof SANDBOX_VERSIONS)[number];
