// What the extensions of a file's name say. Browsers run this too.

import { COMPRESSIONS, type Compression } from "../../core/internal/input.js";

/** The last extension of what comes before `end`, in lower case and without its dot. */
function extensionBefore(path: string, end: number): string {
  const dot = path.lastIndexOf(".", end - 1);
  const extension = dot < 0 ? "" : path.slice(dot + 1, end);
  return extension.includes("/") || extension.includes("\\") ? "" : extension.toLowerCase();
}

export function compressionOfPath(path: string): Compression | undefined {
  const last = extensionBefore(path, path.length);
  return COMPRESSIONS.find(({ extension }) => extension === last)?.name;
}

/** The extension in lower case, without its dot, and under that of a compression. */
export function extensionOfPath(path: string): string {
  return extensionBefore(path, compressionOfPath(path) ? path.lastIndexOf(".") : path.length);
}

/** The path without the extension of a compression, and with `both` the one under that too. */
export function withoutExtension(path: string, both = true): string {
  const bare = compressionOfPath(path) ? path.slice(0, path.lastIndexOf(".")) : path;
  return both ? bare.replace(/(?<=[^/\\])\.[^./\\]*$/, "") : bare;
}
