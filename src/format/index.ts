// The `ridley/format` entry: lays out Turtle and TriG that people write.

export { formatTurtle } from "./format-turtle.js";
export type { FormatOptions } from "./options.js";
