// Opens one shard of the file at a location, or says why it has none.

import { statSync } from "node:fs";
import { visible } from "../../core/internal/errors.js";
import { detectCompression, detectEncoding, encodingName } from "../../core/internal/input.js";
import { type SyntaxInfo, syntaxOf } from "../../core/internal/syntaxes.js";
import { archiveKindOf } from "../archives/kinds.js";
import { compressionOfPath } from "../open/extensions.js";
import { rangeChunks } from "../open/file-chunks.js";
import { FileError } from "../open/file-error.js";
import { isUnchanged } from "../open/file-state.js";
import { type Origin, type OriginOptions, openOrigin } from "../open/origin.js";
import { checkSharing, type Shard, ShardError } from "../threads/jobs.js";
import { identityOf, linesBetween, relocator } from "../threads/ranges.js";
import { type OpenShard, shareOf } from "./shard.js";

interface ShardOptions extends OriginOptions {
  readonly encoding?: string | undefined;
}

/** The lines of a shard, open at the first. */
export interface ShardOrigin extends Origin {
  readonly syntax: SyntaxInfo;
  readonly shard: OpenShard;
}

/** `detect` is the opener's way to tell a syntax. */
export async function openShard(
  location: string,
  shard: Shard,
  options: ShardOptions,
  detect: (origin: Origin) => Promise<[SyntaxInfo, Origin]>,
): Promise<ShardOrigin> {
  checkSharing({ shard });
  const origin = await openOrigin(location, options);
  const { name, path, stats, close } = origin;
  const refuse = (reason: string): ShardError => new ShardError(`Cannot read a shard of ${visible(name)}: ${reason}`);
  try {
    const head = origin.file?.head ?? new Uint8Array();
    const isPacked =
      (detectCompression(head) ?? compressionOfPath(path) ?? "none") !== "none" || archiveKindOf(head, path);
    if (!origin.file || !stats || isPacked) throw refuse("it is not a regular file without compression");
    const [seen] = await detect(origin);
    const syntax = syntaxOf(seen.name ?? "nquads");
    if (!syntax.isLines) throw refuse("only N-Triples and N-Quads can be cut at any line");
    const assumed = encodingName(options.encoding ?? "utf-8");
    if ((detectEncoding(head, assumed) ?? assumed) !== "utf-8") throw refuse("it is not UTF-8");
    const change = (): FileError | undefined =>
      isUnchanged(stats, statSync(path, { throwIfNoEntry: false }))
        ? undefined
        : new FileError("read", name, new Error("the file has changed while its shard was read"));
    const requireUnchanged = (): void => {
      const error = change();
      if (error) throw error;
    };
    const file = { ...origin.file, name, identity: identityOf(origin.file.descriptor) };
    const { start, end } = shareOf(file.size, shard);
    const range = linesBetween(file, start, end);
    const lines = rangeChunks(name, file.descriptor, range.start, range.end);
    return {
      name,
      path,
      syntax,
      chunks: { ...lines, url: origin.chunks.url, totalBytes: range.end - range.start },
      shard: {
        extras: { isPart: range.start > 0, head, relocate: relocator(file, range) },
        local: { file, range, requireUnchanged },
        explain: (error) => change() ?? error,
      },
      close(): void {
        lines.cancel();
        close();
      },
    };
  } catch (error) {
    close();
    throw error;
  }
}
