// What a file's name says: its place, its extension and its compression.

import { fileURLToPath, pathToFileURL } from "node:url";
import { COMPRESSIONS, type Compression } from "../core/internal.js";

/** A path, or a URL as an object or a string: a `file:` one, or for reading an HTTP one. */
export type FilePath = string | URL;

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

/** The URL of a file, as an IRI: with the characters encoded that a URL may have and an IRI may not. */
export function fileIri(path: string): string {
  return pathToFileURL(path).href.replace(/[|^[\]]/g, encodeURIComponent);
}

function extensions(path: string): string[] {
  return (/\.[^/\\]*$/.exec(path)?.[0] ?? "").toLowerCase().split(".");
}

export function compressionOfPath(path: string): Compression | undefined {
  const last = extensions(path).at(-1);
  return COMPRESSIONS.find(({ extension }) => extension === last)?.name;
}

/** The extension in lower case, without its dot, and under that of a compression. */
export function extensionOfPath(path: string): string {
  return extensions(path).at(compressionOfPath(path) ? -2 : -1) ?? "";
}

/** The path without the extension of a compression, and with `both` the one under that too. */
export function withoutExtension(path: string, both = true): string {
  const bare = compressionOfPath(path) ? path.slice(0, path.lastIndexOf(".")) : path;
  return both ? bare.replace(/(?<=[^/\\])\.[^./\\]*$/, "") : bare;
}
