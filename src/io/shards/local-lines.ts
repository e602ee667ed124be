// The lines of a shard of a plain local file. They are read in place, and its faults have the lines of the whole.

import type { Pull } from "../../core/internal/input.js";
import { rangeChunks } from "../open/file-chunks.js";
import { linesBetween, type Range, relocator } from "../threads/ranges.js";
import type { LocalFile } from "./seekable.js";
import type { ShardLines } from "./shard.js";

export function localLines({ file, change, requireUnchanged }: LocalFile, share: Range, url?: string): ShardLines {
  const range = linesBetween(file, share.start, share.end);
  const lines = rangeChunks(file.name, file.descriptor, range.start, range.end);
  const pull: Pull = (target) => {
    const length = lines.pull?.(target);
    if (length === 0) requireUnchanged();
    return length;
  };
  const next: typeof lines.next = async () => {
    const chunk = await lines.next();
    if (chunk === undefined) requireUnchanged();
    return chunk;
  };
  return {
    chunks: { pull, next, cancel: lines.cancel, url, totalBytes: range.end - range.start },
    shard: {
      extras: { isPart: range.start > 0, head: file.head, relocate: relocator(file, range) },
      local: { file, range, requireUnchanged },
      // A file that changes while it is read can seem to have any fault.
      explain: (error) => change() ?? error,
    },
  };
}
