// The built gateway, with settings from the environment and the timing that its argument gives as JSON.
import { parseConfig, SETTINGS } from "../../dist/config.js";
import { readVariable } from "../../dist/environment.js";
import { startGateway } from "../../dist/server/gateway.js";

const config = parseConfig(
  Object.fromEntries(Object.keys(SETTINGS).map((name) => [name, readVariable(name, process.env)])),
);
await startGateway(config, config.connectUrl, false, [], JSON.parse(process.argv[2]));
