import { Entities } from "./entities.js";
import { Files } from "./files.js";
import { Http, type HttpOptions } from "./http.js";
import { OutputSpool } from "./output-spool.js";
import { Planner, type SmtpSettings } from "./planner.js";
import { Previews } from "./previews.js";
import { Records } from "./records.js";
import { Runs } from "./runs.js";
import type { Scope } from "./scope.js";
import { Search } from "./search.js";
import type { DialectName } from "./search-dialects.js";
import { checkServices } from "./services.js";
import type { DateUnit } from "./values.js";
import { VersionSource } from "./version.js";

export interface ConnectOptions extends HttpOptions {
  version?: string;
  searchDialect?: DialectName;
  dateUnit: DateUnit;
  smtp: SmtpSettings;
  /** Where output from an older server waits on its way to the file store. */
  spoolDirectory: string;
}

export type Connect = ReturnType<typeof createConnect>;

/** The typed client for Connect's REST API. It makes no call until it is used. */
export function createConnect(options: ConnectOptions) {
  const { dateUnit, smtp } = options;
  const http = new Http({ ...options, secrets: smtp.password ? [smtp.password] : [] });
  const version = new VersionSource(http, options.version);
  const entities = new Entities(http);
  const files = new Files(http, version);
  return {
    version,
    entities,
    files,
    records: new Records(http, dateUnit),
    search: new Search(http, entities, version, options.searchDialect),
    previews: new Previews(http, version, dateUnit),
    planner: new Planner(entities, version, dateUnit, smtp),
    runs: new Runs(http, version, new OutputSpool(options.spoolDirectory, files)),
    services: (scope: Scope) => checkServices(http, version, scope),
    ping: (scope: Scope) => http.ping(scope),
    close: () => http.close(),
  };
}
