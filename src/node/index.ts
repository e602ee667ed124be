// The `ridley/node` entry: files by path, and Node streams.

export { FileError } from "./file-error.js";
export { checkFile, convertFile, countFile, parseFile, serializeFile } from "./files.js";
export type { FilePath } from "./paths.js";
export type { Shard, Sharing } from "./sharing.js";
export { StreamParser } from "./stream-parser.js";
export { StreamSerializer } from "./stream-serializer.js";
