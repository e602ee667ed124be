// Converts between file system paths and `file:` IRIs.

import { quote } from "../errors/quoting.js";
import { parseIri } from "./references.js";

/** All but what RFC 3986 lets a path hold as it is. */
const ENCODED = /[^\w\-.~!$&'()*+,;=:@/]+/g;
const DRIVE = /^[a-z]:(?:[\\/]|$)/i;
const NETWORK_PATH = /^\\\\([^\\]+)(.*)$/s;

/**
 * The `file:` IRI of an absolute POSIX or Windows path, on `hostname` if given. A relative path gives a relative
 * reference.
 */
export function pathToFileIri(path: string, hostname = ""): string {
  const [, server, shared] = NETWORK_PATH.exec(path) ?? [];
  const windowsPath = shared ?? (DRIVE.test(path) ? `/${path}` : undefined);
  const encoded = (windowsPath?.replaceAll("\\", "/") ?? path).replace(ENCODED, encodeURIComponent);
  if (encoded.startsWith("/") || server) return `file://${encodeURIComponent(server ?? hostname)}${encoded}`;
  return /^[^/]*:/.test(encoded) ? `./${encoded}` : encoded;
}

/**
 * The path that a `file:` IRI or a relative reference names, with forward slashes. A file on another host gives
 * `//host/path`. `%%` is `%`, as serd and sratom write it. Throws a `TypeError` for any other scheme.
 */
export function fileIriToPath(iri: string): string {
  const { scheme = "file", authority = "", path } = parseIri(iri);
  if (scheme.toLowerCase() !== "file") throw new TypeError(`${quote(iri)} is not a file IRI`);
  let decoded: string;
  try {
    decoded = path.replace(/%%|(?:%[0-9a-f]{2})+/gi, (run) => (run === "%%" ? "%" : decodeURIComponent(run)));
  } catch (cause) {
    throw new TypeError(`The percent escapes of ${quote(iri)} are not UTF-8`, { cause });
  }
  if (authority !== "" && authority.toLowerCase() !== "localhost") return `//${authority}${decoded}`;
  return decoded.startsWith("/") && DRIVE.test(decoded.slice(1)) ? decoded.slice(1) : decoded;
}
