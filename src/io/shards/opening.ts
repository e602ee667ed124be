// Opens one shard of the file at a location, or says why it has none.

import type { FormatName } from "ridley";
import { detectCompression, detectEncoding, encodingName } from "../../core/internal/input.js";
import { Capacity } from "../../core/internal/records.js";
import { type SyntaxInfo, syntaxOf } from "../../core/internal/syntaxes.js";
import { ARCHIVE_KINDS, archiveKindOf } from "../archives/kinds.js";
import { lookAhead } from "../compression/decompress.js";
import { compressionOfPath, extensionOfPath } from "../open/extensions.js";
import { type Origin, type OriginOptions, openFile } from "../open/origin.js";
import { isHttpUrl } from "../open/paths.js";
import { labelOfMediaType, labelOfPath } from "../open/syntaxes.js";
import { checkSharing, type Shard } from "../threads/jobs.js";
import { localLines } from "./local-lines.js";
import { type Description, refusal } from "./refusal.js";
import { type Seekable, seekableOf } from "./seekable.js";
import { type ShardLines, shareOf } from "./shard.js";
import { plainText, streamedLines } from "./streamed-lines.js";

const NOT_LINES = "only N-Triples and N-Quads can be cut at any line";

interface ShardOptions extends OriginOptions, Description {
  readonly format?: FormatName | undefined;
  /** The opener's way to tell the syntax of a document by its first bytes and its labels. */
  syntaxOfHead(head: Uint8Array, file: Pick<Seekable, "name" | "path" | "mediaType">): SyntaxInfo;
}

/** The lines of a shard, open at the first. */
export interface ShardOrigin extends Origin, ShardLines {
  readonly syntax: SyntaxInfo;
}

async function openSeekable(location: string, shard: Shard, options: ShardOptions): Promise<Seekable> {
  if (isHttpUrl(location)) return (await import("./remote.js")).openRemote(location, shard, options);
  const origin = await openFile(location, options);
  const file = seekableOf(origin, shard);
  if (file) return file;
  origin.close();
  throw refusal(location, origin.name, "it is not a regular file or a URL", options);
}

/** Why a document that begins so cannot be cut, whatever its syntax. */
function whyWhole(head: Uint8Array, path: string, encoding = "utf-8"): string | undefined {
  const archive = archiveKindOf(head, path);
  if (archive) return `it is a ${archive} archive`;
  const assumed = encodingName(encoding);
  return (detectEncoding(head, assumed) ?? assumed) === "utf-8" ? undefined : "it is not UTF-8";
}

/** The syntax to read shards in, or why there is none. N-Quads takes N-Triples too. */
function lineSyntax({ name }: SyntaxInfo): SyntaxInfo | string {
  const syntax = syntaxOf(name ?? "nquads");
  return syntax.isLines ? syntax : NOT_LINES;
}

/** The syntax of a file in bzip2, or why it has no shards. Most shards do not see its start, so all go by its labels. */
function labelledSyntax({ path, mediaType }: Seekable, { format, encoding }: ShardOptions): SyntaxInfo | string {
  const archive = ARCHIVE_KINDS.find((kind) => kind === extensionOfPath(path));
  if (archive || /\.tbz2?$/i.test(path)) return `it is a ${archive ?? "tar"} archive`;
  const label = (mediaType ? labelOfMediaType(mediaType) : undefined) ?? labelOfPath(path);
  return whyWhole(new Uint8Array(), "", encoding) ?? lineSyntax(syntaxOf(format ?? label?.syntax.name));
}

/** The shard of an open file, or why it has none. */
async function shardOf(file: Seekable, shard: Shard, options: ShardOptions): Promise<ShardOrigin | string> {
  const { name, path, local } = file;
  const share = shareOf(file.size, shard);
  const syntaxOfHead = (head: Uint8Array): SyntaxInfo | string =>
    whyWhole(head, path, options.encoding) ?? lineSyntax(options.syntaxOfHead(head, file));
  const originOfLines = (lines: ShardLines, syntax: SyntaxInfo): ShardOrigin => {
    const close = (): void => {
      lines.chunks.cancel();
      file.close();
    };
    return { ...lines, name, path, syntax, close };
  };

  const compression = detectCompression(file.head) ?? compressionOfPath(path) ?? "none";
  if (compression === "none") {
    const syntax = syntaxOfHead(file.head);
    if (typeof syntax === "string") return syntax;
    const lines = local ? localLines(local, share, file.url) : streamedLines(file, shard, plainText(file, share));
    return originOfLines(lines, syntax);
  }
  if (compression !== "bzip2") return `${compression} can be read only from its start, unlike bzip2`;

  const syntax = labelledSyntax(file, options);
  if (typeof syntax === "string") return syntax;
  const { bzip2Text } = await import("./bzip2-text.js");
  const origin = originOfLines(streamedLines(file, shard, bzip2Text(file, share, options.jobs ?? 1)), syntax);
  if (share.start > 0) return origin;
  // The first shard sees what the file really holds.
  const [head, { chunks }] = await lookAhead(origin, (bytes) => bytes.length >= Capacity.Head);
  const seen = syntaxOfHead(head);
  if (typeof seen !== "string") return { ...origin, chunks };
  origin.close();
  return seen;
}

/** Throws a `ShardError` if the file cannot be read in shards. */
export async function openShard(location: string, shard: Shard, options: ShardOptions): Promise<ShardOrigin> {
  checkSharing({ shard });
  const file = await openSeekable(location, shard, options);
  try {
    const origin = await shardOf(file, shard, options);
    if (typeof origin === "string") throw refusal(location, file.name, origin, options);
    return origin;
  } catch (error) {
    file.close();
    throw error;
  }
}
