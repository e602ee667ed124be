// What the extensions of a file's name say. Browsers run this too.

import { COMPRESSIONS, type Compression } from "../../core/internal/input.js";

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
