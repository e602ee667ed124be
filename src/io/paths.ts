// What a file's name says: its place, its syntax and its compression.

import { fileURLToPath, pathToFileURL } from "node:url";
import type { Format } from "ridley";
import type { Compression } from "../core/internal.js";

/** A path, or a `file:` URL as an object or a string. */
export type FilePath = string | URL;

const FORMATS = new Map<string, Format>([
  ["ttl", "turtle"],
  ["turtle", "turtle"],
  ["trig", "trig"],
  ["nt", "ntriples"],
  ["ntriples", "ntriples"],
  ["nq", "nquads"],
  ["nquads", "nquads"],
]);

const RDF_XML_EXTENSIONS = ["rdf", "rdfs", "owl"];

const COMPRESSIONS = new Map<string, Compression>([
  ["gz", "gzip"],
  ["bz2", "bzip2"],
  ["zst", "zstd"],
  ["xz", "xz"],
]);

const STANDARD_PATHS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

/** The open descriptor of this process that a path such as `/dev/stdout` or `/dev/fd/63` names, if it names one. */
export function descriptorOfPath(path: string): number | undefined {
  if (STANDARD_PATHS.includes(path)) return STANDARD_PATHS.indexOf(path);
  const digits = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return digits === undefined ? undefined : Number(digits);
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
  return COMPRESSIONS.get(extensions(path).at(-1) ?? "");
}

/** The extension in lower case, without its dot, and under that of a compression. */
export function extensionOfPath(path: string): string {
  return extensions(path).at(compressionOfPath(path) ? -2 : -1) ?? "";
}

export function formatOfExtension(extension: string): Format | undefined {
  return FORMATS.get(extension);
}

/** Whether the extension is one of RDF/XML, which the commands and `ridley/xml` read. */
export function isRdfXmlPath(path: string): boolean {
  return RDF_XML_EXTENSIONS.includes(extensionOfPath(path));
}

/** The syntax that the extension names, in any case and under that of a compression. */
export function formatOfPath(path: string): Format | undefined {
  return formatOfExtension(extensionOfPath(path));
}
