// The `ridley/node` entry: files by path, and Node streams.

export { FileError } from "../io/open/file-error.js";
export type { FilePath } from "../io/open/paths.js";
export type { Shard, Sharing } from "../io/threads/jobs.js";
export { checkFile, convertFile, countFile, loadFile, parseFile, serializeFile, splitFile } from "./files.js";
export type { StatementLimit } from "./reading.js";
export type { SplitOptions } from "./split-options.js";
export { StreamParser } from "./stream-parser.js";
export { StreamSerializer } from "./stream-serializer.js";
export type { SubjectChoice } from "./subject-choice.js";
export { type TableOptions, tabulateFile } from "./tables.js";
