// What a file's name says of its place.

import { fileURLToPath, pathToFileURL } from "node:url";

/** A path, or a URL as an object or a string: a `file:` one, or for reading an HTTP one. */
export type FilePath = string | URL;

/** What messages call descriptor 1 when it is not named by a path. */
export const STANDARD_OUTPUT = "standard output";

const STANDARD_PATHS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

/** The open descriptor of this process that a path such as `/dev/stdout` or `/dev/fd/63` names, if it names one. */
export function descriptorOfPath(path: string): number | undefined {
  if (STANDARD_PATHS.includes(path)) return STANDARD_PATHS.indexOf(path);
  const digits = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

export function toPath(file: FilePath): string {
  return typeof file === "string" && !/^file:\//i.test(file) ? file : fileURLToPath(file);
}

/** A last segment that is the same in a URL. */
const PLAIN_NAME = /(?<=^|\/)\w[\w.-]*$/;

/** The folder that `fileIri` met last. Making a URL takes longer than converting a small file. */
let last = { folder: "", cwd: "", iri: "" };

function encodedIri(path: string): string {
  return pathToFileURL(path).href.replace(/[|^[\]]/g, encodeURIComponent);
}

/** The URL of a file, as an IRI: with the characters encoded that a URL may have and an IRI may not. */
export function fileIri(path: string): string {
  const name = PLAIN_NAME.exec(path)?.[0];
  if (name === undefined || process.platform === "win32") return encodedIri(path);
  const folder = path.slice(0, -name.length) || "./";
  const cwd = folder.startsWith("/") ? "" : process.cwd();
  if (folder !== last.folder || cwd !== last.cwd) last = { folder, cwd, iri: encodedIri(folder) };
  return last.iri + name;
}
