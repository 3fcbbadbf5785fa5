import { BulkProperties } from "./entities/bulk-properties.js";
import { Entities } from "./entities/entities.js";
import { Files } from "./files/files.js";
import { Http, type HttpOptions } from "./http/http.js";
import { Planner, type SmtpSettings } from "./workflow/planner.js";
import { Previews } from "./previews/previews.js";
import { Records } from "./records/records.js";
import { Counts } from "./workflow/counts.js";
import { Workflow } from "./workflow/workflow.js";
import type { Task } from "../shared/task.js";
import { Search } from "./search/search.js";
import type { DialectName } from "./search/dialects.js";
import { checkServices } from "./services.js";
import { Statistics } from "./statistics/statistics.js";
import { Converter } from "./files/converter.js";
import type { DateUnitSettings } from "./records/date-units.js";
import { VersionSource } from "./version.js";

export interface ConnectOptions extends HttpOptions {
  version?: string;
  searchDialect?: DialectName;
  dateUnits: DateUnitSettings;
  smtp: SmtpSettings;
  /** Where output from an older server waits on its way to the file store. */
  spoolDirectory: string;
}

export type Connect = ReturnType<typeof createConnect>;

/** The typed client for Connect's REST API. It makes no call until it is used. */
export function createConnect(options: ConnectOptions) {
  const { smtp } = options;
  const isAtLeast = async (release: string): Promise<boolean> => (await version.get()).atLeast(release);
  const http = new Http({ ...options, secrets: smtp.password ? [smtp.password] : [] }, isAtLeast);
  const version = new VersionSource(http, options.version);
  const entities = new Entities(http);
  const files = new Files(http, version);
  const statistics = new Statistics(http, version, entities);
  const records = new Records(http, entities, options.dateUnits);
  version.onChange = () => records.dates.forget();
  return {
    http,
    version,
    entities,
    bulkProperties: new BulkProperties(entities, version),
    files,
    records,
    search: new Search(http, version, options.searchDialect),
    previews: new Previews(http, version, files, records.dates.inline),
    converter: new Converter(http, version, files),
    statistics,
    planner: new Planner(entities, version, records.dates.inline, smtp),
    workflow: new Workflow(http, version, files, entities, new Counts(entities, statistics), options.spoolDirectory),
    services: (task: Task) => checkServices(http, version, task),
    ping: (task: Task) => http.ping(task),
    close: () => http.close(),
  };
}
