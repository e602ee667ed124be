// The `ridley/shell` entry: an interpreter of commands on named graphs, which programs can extend.

export type { ArgumentContext, ArgumentKind, Completion } from "./language/registry.js";
export type { Arguments, ArgumentValues } from "./language/syntax.js";
export { type Handler, Shell, type ShellOptions } from "./shell.js";
