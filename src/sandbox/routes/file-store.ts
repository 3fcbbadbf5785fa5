import contentDisposition from "content-disposition";
import { zipSync } from "fflate";
import { readTemplate } from "../content/template.js";
import { asBuffer } from "../data/decode-text.js";
import { readMappingConfig } from "../data/mapping-config.js";
import { RestError, missingResource } from "../errors.js";
import { type Answer, binary, content, json, text, withHeaders } from "../http/answer.js";
import type { Call } from "../http/call.js";
import { type Handler, addedIn, get, head, post } from "../http/route.js";
import type { State } from "../state.js";
import {
  FILE_LABELS,
  type FileType,
  type ManagedDirectory,
  type ManagedFile,
  RESOURCE_TYPES,
  serverPath,
} from "../store/file-store.js";
import { readJobPreset } from "../workflow/presets.js";
import { uploadedBytes } from "./inputs.js";
import { serviceRoutes } from "./service.js";
import { templateReport } from "./template-report.js";

const UPLOADS: Record<string, FileType> = {
  DataFile: "DATA_FILE",
  DataMiningConfig: "DATA_MAPPING_CONFIG",
  template: "TEMPLATE",
  JobCreationConfig: "JOB_CREATION_CONFIG",
  OutputCreationConfig: "OUTPUT_CREATION_CONFIG",
};

const upload =
  (type: FileType): Handler =>
  (call, { files, uploadAnswer }) => {
    const name = call.query.get("filename") ?? undefined;
    const { id } = files.addFile(type, name, uploadedBytes(call), call.flag("persistent"));
    return text(uploadAnswer === "name" && name ? name : id);
  };

function requireEntry(call: Call, { files }: State) {
  const entry = files.find(call.param("fileId"));
  if (!entry) throw missingResource("Managed File", call.param("fileId"));
  return entry;
}

/** Connect leaves a file name unquoted. That is safe only for a plain one, so the others are encoded. */
function asAttachment(answer: Answer, name: string, { since }: State): Answer {
  const disposition = /^[\w.-]+$/.test(name)
    ? `attachment; filename=${name}`
    : // Node garbles Latin-1 in this header. With an ASCII fallback, the name itself goes as UTF-8.
      contentDisposition(name, { fallback: name.replace(/[^ -~]/g, "_") });
  const hasOriginal = since("2024.1") && /^[!-~]([ -~]*[!-~])?$/.test(name);
  return withHeaders(answer, {
    "Content-Disposition": disposition,
    ...(hasOriginal && { "OL-Original-Filename": name }),
  });
}

const download: Handler = (call, state) => {
  const entry = requireEntry(call, state);
  if ("content" in entry) {
    const answer = entry.type === "TEMPLATE" ? content("application/zip", entry.content) : binary(entry.content);
    return asAttachment(answer, entry.name, state);
  }
  const archive = zipSync(Object.fromEntries(entry.files.map((file) => [file.name, file.content])), { level: 0 });
  return asAttachment(content("application/zip", archive), `${entry.name}.zip`, state);
};

/** Connect stores a template unpacked, so it is a directory too. */
function contentAt(entry: ManagedFile | ManagedDirectory, path: string) {
  if ("files" in entry) return entry.files.find(({ name }) => name === path)?.content;
  return entry.type === "TEMPLATE" ? readTemplate(entry).entries.get(path) : undefined;
}

const downloadFromDirectory: Handler = (call, state) => {
  const entry = requireEntry(call, state);
  const path = call.param("relPath");
  const bytes = contentAt(entry, path);
  if (!bytes) throw missingResource("Managed File", path);
  const body = call.query.get("output") === "base64" ? asBuffer(bytes).toString("base64") : bytes;
  return asAttachment(binary(body), path.replace(/.*\//, ""), state);
};

const remove: Handler = (call, state) => {
  const entry = requireEntry(call, state);
  if (state.operations.isUsing(entry.id)) {
    if (!state.since("2023.2")) return text(false);
    throw new RestError(400, "The file is still required by OL Connect.", call.param("fileId"));
  }
  state.files.delete(entry);
  return text(true);
};

const listResources: Handler = (call, { files }) => {
  const types = call.query.get("type")?.split(",") ?? RESOURCE_TYPES;
  const unknown = types.find((type) => !Object.hasOwn(FILE_LABELS, type));
  if (unknown !== undefined) throw new RestError(500, `No enum constant ManagedFileType.${unknown}`);
  const listed = files.list().filter((entry) => entry.persistent && types.includes(entry.type));
  return json(listed.map(({ id, name, type, size }) => ({ id, name, path: serverPath(id), type, size })));
};

const parameterList = (parameters: Map<string, string>) =>
  json([...parameters].map(([name, defaultValue]) => ({ name, defaultValue })));

const mappingParameters: Handler = (call, { files }) =>
  parameterList(readMappingConfig(files.require("DATA_MAPPING_CONFIG", call.param("fileId")).content).parameters);

const jobPresetParameters: Handler = (call, { files }) =>
  parameterList(readJobPreset(files.require("JOB_CREATION_CONFIG", call.param("fileId"))).parameters);

const templateParameters: Handler = (call, { files }) => {
  const { sections } = readTemplate(files.require("TEMPLATE", call.param("fileId")));
  return parameterList(
    new Map(sections.flatMap(({ parameterNames }) => [...parameterNames].map((name) => [name, ""]))),
  );
};

export const FILE_STORE_ROUTES = [
  ...serviceRoutes({ base: "/filestore", name: "FilestoreRestService" }),
  ...Object.entries(UPLOADS).map(([segment, type]) => post(`/filestore/${segment}`, upload(type))),
  get("/filestore/file/{fileId}", download),
  get("/filestore/delete/{fileId}", remove),
  addedIn("2020.1", get("/filestore/file/{fileId}/{relPath}", downloadFromDirectory)),
  addedIn("2023.2", head("/filestore/file/{fileId}", download)),
  addedIn("2023.2", get("/filestore/resources", listResources)),
  addedIn("2023.2", get("/filestore/template/report/{fileId}", templateReport)),
  addedIn("2024.2", get("/filestore/DataMiningConfig/runtimeparameters/{fileId}", mappingParameters)),
  addedIn("2024.2", get("/filestore/JobCreationConfig/runtimeparameters/{fileId}", jobPresetParameters)),
  addedIn("2024.2", get("/filestore/template/runtimeparameters/{fileId}", templateParameters)),
];
