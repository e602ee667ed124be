// The user's folders, by the XDG Base Directory Specification.

import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

const DEFAULTS = { config: ".config", cache: ".cache", data: ".local/share", state: ".local/state" };

/** A program's folder of one kind, which may not exist yet. A variable that is empty or relative is ignored. */
export function xdgFolder(kind: keyof typeof DEFAULTS, program: string): string {
  const setting = process.env[`XDG_${kind.toUpperCase()}_HOME`] ?? "";
  return join(isAbsolute(setting) ? setting : join(homedir(), DEFAULTS[kind]), program);
}

/** Where one of rdf.sh's files is. */
export function userFile(name: "rc" | "prefix.local" | "prefix.cache" | "resource.history"): string {
  return join(xdgFolder(name === "rc" || name === "prefix.local" ? "config" : "cache", "rdf.sh"), name);
}
