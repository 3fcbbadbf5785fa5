import { credentialsOf, parseConfig, SetupError, type Config, type Settings } from "./config.js";
import type { Sandbox, SandboxOptions } from "./sandbox/types.js";
import { ALL_VERSIONS } from "./sandbox/versions.js";
import type { PluginOfAnyVersion } from "./server/execution/apollo.js";
import { isObject } from "./shared/json.js";

export type { PluginContext } from "./server/execution/apollo.js";
export type { Sandbox, SandboxCall, SandboxFault, SandboxOptions } from "./sandbox/types.js";

/** The settings, by their names in docs/reference/settings.md. The environment is not read. */
export interface GatewayOptions extends Settings {
  /** Apollo Server plugins. They see queries and mutations over HTTP. */
  plugins?: PluginOfAnyVersion[];
  /** For the sandbox that answers when there is no `connectUrl`. */
  sandbox?: Omit<SandboxOptions, "host" | "port" | "tls" | "credentials">;
}

export interface Gateway {
  /** The origin, such as `http://127.0.0.1:4000`. GraphQL is at `/graphql`. */
  readonly url: string;
  /** Set when there is no `connectUrl`. */
  readonly sandbox: Sandbox | undefined;
  /** Lets open requests finish, for a few seconds at most, and frees everything. */
  close(): Promise<void>;
}

/** Starts a stand-in for a Connect server. */
export async function createSandbox(options?: SandboxOptions): Promise<Sandbox> {
  return (await import("./sandbox/index.js")).createSandbox(options);
}

function sandboxDefaults(config: Config): SandboxOptions {
  return {
    version: ALL_VERSIONS.find((known) => known === config.connectVersion),
    credentials: credentialsOf(config),
  };
}

/** Starts a gateway, and resolves once it listens. Rejects with one line that names a bad setting. */
export async function createGateway({
  sandbox: sandboxOptions,
  plugins = [],
  ...settings
}: GatewayOptions = {}): Promise<Gateway> {
  const config = parseConfig(settings);
  // Apollo would take a function, such as a plugin's factory that was not called, and never run it.
  if (!Array.isArray(plugins) || !plugins.every(isObject))
    throw new SetupError("plugins must be a list of Apollo Server plugins. If one is a function, call it first.");
  const { startGateway } = await import("./server/gateway.js");
  const sandbox = config.connectUrl
    ? undefined
    : await createSandbox({ ...sandboxDefaults(config), ...sandboxOptions });
  try {
    const gateway = await startGateway(config, config.connectUrl ?? sandbox?.url ?? "", sandbox !== undefined, plugins);
    let closed: Promise<void> | undefined;
    return { url: gateway.url, sandbox, close: () => (closed ??= gateway.close().finally(() => sandbox?.close())) };
  } catch (error) {
    await sandbox?.close();
    throw error;
  }
}
