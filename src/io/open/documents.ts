// The opener: turns locations into documents that are unpacked, and whose syntax is decided and loaded.

import type * as RDF from "@rdfjs/types";
import type { FormatName, ReadOptions, SyntaxPlugin } from "ridley";
import { type Fault, visible, wordedFault } from "../../core/internal/errors.js";
import { type Chunks, CompressionError } from "../../core/internal/input.js";
import {
  ANY_SYNTAX,
  chooseSyntax,
  type Label,
  type SyntaxInfo,
  startOf,
  syntaxOf,
} from "../../core/internal/syntaxes.js";
import { archiveKindOf, canTellArchive } from "../archives/kinds.js";
import type { ArchiveListener } from "../archives/member.js";
import { decompressed, lookAhead } from "../compression/decompress.js";
import type { OpenShard } from "../shards/shard.js";
import type { Shard } from "../threads/jobs.js";
import type { Decoded } from "./charset.js";
import { FileError } from "./file-error.js";
import {
  ALL_LEFT_OUT,
  expandFolders,
  type FileChoice,
  isLeftOut,
  isRdfName,
  NO_RDF,
  refuseFolder,
  SEARCHED_SIZE,
} from "./folders.js";
import { type Origin, type OriginOptions, openOrigin, originOf } from "./origin.js";
import type { Rereading } from "./rereading.js";
import { acceptHeader, labelOfMediaType, labelOfPath, needsLoading, pluginsFor } from "./syntaxes.js";
import { lookalikeReason } from "./unsupported-formats.js";

/** An archive can hold itself. */
const DEEPEST_ARCHIVE = 3;

/** One document, open at its first byte. Its `file` is there only if it is the whole of a plain one. */
export interface Input extends Decoded {
  readonly syntax: SyntaxInfo;
  readonly plugins: readonly SyntaxPlugin[];
  /** The location that it came from, which for a member of an archive is the archive's. */
  readonly location: string;
  /** Its path within that archive. */
  readonly member?: string | undefined;
  /** Whether it is known to be the only document. */
  readonly isAlone: boolean;
  /** What keeps its blank node labels apart from those of the others. */
  readonly scope: string;
  /** Is there if the chunks are the lines of a shard. The reader must then be given its `extras`. */
  readonly shard?: OpenShard | undefined;
}

export interface OpenOptions extends OriginOptions {
  /** The syntax of every document. Without one, each is told by its label and its content. */
  readonly format?: FormatName | undefined;
  /** The encoding that the user has named, so that the charset of a response does not count. */
  readonly encoding?: string | undefined;
  readonly files?: FileChoice | undefined;
  /** Give no document a `scope`. */
  readonly sharesLabels?: boolean | undefined;
  /** Is warned of each document whose content overrules its label, and of what is odd or unread in an archive. */
  readonly onFault?: ((name: string, fault: Fault) => void) | undefined;
  /** Is told of each location that cannot be opened or unpacked, and the rest are still tried. */
  readonly onFailure?: ((error: unknown, location: string) => void) | undefined;
  /** Makes it possible to open the same documents a second time. */
  readonly rereading?: Rereading | undefined;
  /** Give only this shard of each file, and throw a `ShardError` for one that has none. */
  readonly shard?: Shard | undefined;
}

/** A member's path, without what could lead out of a folder. */
function safePath(path: string): string {
  const segments = path.split(/[/\\]/).filter((segment) => !/^(?:\.{0,2}|[a-z]:)$/i.test(segment));
  return segments.join("/");
}

/** A warning about an archive or one of its members. */
function archiveFault(reason: string, recovery: "skipped" | "repaired"): Fault {
  return wordedFault({ code: "archive", reason, recovery, isAdvisory: true, line: 1, column: 1, offset: 0 });
}

/** The origin itself, decompressed; or if it is an archive, each of its RDF members. `above` leads to the origin. */
async function* unpack(
  packed: Origin,
  options: OpenOptions,
  above: readonly string[] = [],
): AsyncGenerator<[Origin, string | undefined]> {
  let origin = packed;
  let head: Uint8Array;
  try {
    origin = await decompressed(origin, options.jobs);
    [head, origin] = await lookAhead(origin, canTellArchive);
    const kind = archiveKindOf(head, origin.path);
    if (!kind) return yield [origin, above.join("/") || undefined];
    if (above.length === DEEPEST_ARCHIVE) {
      throw new FileError("read", origin.name, new Error(`archives nest more than ${DEEPEST_ARCHIVE} deep`));
    }
    let lack: string | undefined = NO_RDF;
    const { name } = origin;
    const listener: ArchiveListener = {
      onLink(link, target): void {
        const path = safePath(link);
        if (!isRdfName(path) || isLeftOut(name, path, options.files)) return;
        lack &&= ALL_LEFT_OUT;
        const reason = `it is a link${target ? ` to ${visible(target)}` : ""}, and is not read: to follow it, unpack the archive`;
        options.onFault?.(`${name}/${path}`, archiveFault(reason, "skipped"));
      },
      onExcess: () =>
        options.onFault?.(name, archiveFault("other data follows the end of the archive, and is not read", "skipped")),
    };
    const paths = new Set<string>();
    for await (const member of (await import("../archives/archives.js")).archiveMembers(kind, origin, listener)) {
      const path = safePath(member.path);
      const url = origin.chunks.url
        ?.replace(/[?#].*/s, "")
        .concat("/", encodeURI(path.toWellFormed()).replace(/[?#]/g, encodeURIComponent));
      const { next, cancel } = member.chunks;
      const opened = originOf(`${origin.name}/${path}`, { next, cancel, url, totalBytes: member.size });
      const verdict = isRdfName(path);
      if (!verdict) continue;
      if (isLeftOut(origin.name, path, options.files)) {
        lack &&= ALL_LEFT_OUT;
        continue;
      }
      const [start, inner] = await lookAhead(opened, (bytes) => verdict === true || bytes.length >= SEARCHED_SIZE);
      if (verdict !== true && !verdict(start)) {
        options.files?.onSkip?.("unsigned", opened.name);
        continue;
      }
      lack = undefined;
      if (paths.has(path)) {
        const reason = "the archive has an earlier file of this name, as after tar -u, and both are read";
        options.onFault?.(opened.name, archiveFault(`${reason}: for the last alone, unpack the archive`, "repaired"));
      }
      paths.add(path);
      yield* unpack(inner, options, [...above, path]);
    }
    if (lack) throw new FileError("read", origin.name, new Error(`it is an archive ${lack}`));
  } catch (error) {
    throw error instanceof CompressionError ? new FileError("read", origin.name, error) : error;
  } finally {
    origin.close();
  }
}

/** The syntax of a document that begins with `head`. */
function syntaxOfHead(
  head: Uint8Array,
  { name, path, mediaType }: Pick<Origin, "name" | "path"> & { readonly mediaType?: string | undefined },
  { format, onFault }: OpenOptions,
): SyntaxInfo {
  if (format !== undefined) return syntaxOf(format);
  const served = mediaType ? labelOfMediaType(mediaType) : undefined;
  const label: Label | undefined = served ?? labelOfPath(path);
  const start = startOf(head, "", true) as string;
  const refusal = lookalikeReason(start, mediaType);
  if (refusal) throw new FileError("read", name, new Error(refusal));
  const syntax = chooseSyntax(start, label);
  if (label && !label.isLoose && syntax !== label.syntax) {
    const seen = syntax === ANY_SYNTAX ? "Turtle or one of its family" : syntax.title;
    const reason = `its ${served ? "media type" : "name"} says ${label.syntax.title}, but it holds ${seen}, and is read as that`;
    const place = { line: 1, column: 1, offset: 0 };
    onFault?.(name, wordedFault({ code: "mislabelled", reason, recovery: "repaired", isAdvisory: true, ...place }));
  }
  return syntax;
}

/** The syntax of an origin that is unpacked, and the origin to go on with. */
async function detect(given: Origin, options: OpenOptions): Promise<[SyntaxInfo, Origin]> {
  if (options.format !== undefined) return [syntaxOf(options.format), given];
  const [head, origin] = await lookAhead(given, (bytes) => startOf(bytes, "", false) !== undefined);
  const { name, path, response } = origin;
  return [syntaxOfHead(head, { name, path, mediaType: response?.mediaType }, options), origin];
}

/** A short digest, by FNV-1a. */
function digestOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * Opens, one at a time, the documents at some locations: paths, `file:` and HTTP URLs, and `-` for standard input. A
 * folder stands for its RDF files, and an archive for its RDF members. Each is closed when the next is asked for.
 */
export async function* openDocuments(
  given: readonly string[] | Origin,
  asked: OpenOptions = {},
): AsyncGenerator<Input, void> {
  const { rereading } = asked;
  const options = rereading?.withoutRepeats(asked) ?? asked;
  const headers = { accept: acceptHeader(syntaxOf(options.format)), ...options.headers };
  const names = "chunks" in given ? [given.name] : given;
  const expand = (): readonly string[] => ("chunks" in given ? names : expandFolders(names, options.files));
  const locations = rereading?.locations(names, expand) ?? expand();
  const opening = { ...options, headers, onFolder: refuseFolder };
  let count = 0;
  let firstMember = "";
  const placeOf = (origin: Origin, member?: string): Pick<Input, "member" | "scope" | "isAlone"> => {
    // A lone archive may prove to have one member, so its first keeps its labels, as it would unpacked. The scopes
    // of the others then depend on its name and size, so that it does not have their labels by chance.
    const isFirstOfOne = ++count === 1 && locations.length === 1;
    const scope = isFirstOfOne || options.sharesLabels ? "" : `f${count}${firstMember}_`;
    if (isFirstOfOne) firstMember = `-${digestOf(`${member} ${origin.chunks.totalBytes}`)}`;
    return { member, scope, isAlone: isFirstOfOne && member === undefined };
  };
  for (const location of locations) {
    let chunks: Chunks | undefined;
    const abort = (): void => chunks?.cancel(options.signal?.reason);
    options.signal?.addEventListener("abort", abort);
    try {
      if (options.shard) {
        const { openShard } = await import("../shards/opening.js");
        const lines = await openShard(location, options.shard, {
          ...opening,
          syntaxOfHead: (head, file) => syntaxOfHead(head, file, options),
        });
        chunks = lines.chunks;
        try {
          options.signal?.throwIfAborted();
          yield { ...lines, plugins: [], location, ...placeOf(lines) };
        } finally {
          lines.close();
        }
        continue;
      }
      const open = (): Origin | Promise<Origin> => ("chunks" in given ? given : openOrigin(location, opening));
      const packed = await (rereading?.open(location, open) ?? open());
      chunks = packed.chunks;
      for await (const [unpacked, member] of unpack(packed, options)) {
        const hasCharset = unpacked.response?.charset && !options.encoding;
        const text = hasCharset ? await (await import("./charset.js")).decodedByCharset(unpacked) : unpacked;
        const [syntax, origin] = await detect(text, options);
        options.signal?.throwIfAborted();
        const place = placeOf(origin, member);
        const plugins = needsLoading(syntax) ? await pluginsFor(syntax) : [];
        yield Object.assign({}, origin, { syntax, plugins, location }, place);
      }
      rereading?.requireUnchanged(location);
    } catch (error) {
      options.signal?.throwIfAborted();
      if (!options.onFailure) throw error;
      options.onFailure(error, location);
    } finally {
      options.signal?.removeEventListener("abort", abort);
    }
  }
}

/** Where a document came from counts, and not its base. A pipe may well carry a remote one. */
function guarded(load: NonNullable<ReadOptions["loadContext"]>, { chunks }: Input): typeof load {
  const isFile = (url = ""): boolean => /^file:/i.test(url);
  if (isFile(chunks.url)) return load;
  return (url) => (isFile(url) ? Promise.reject(new Error("only a local file may name another")) : load(url));
}

/** The options with which to read a document: its own syntax and scope, and its base and encoding unless given. */
export function optionsFor<Options extends Omit<ReadOptions<RDF.BaseQuad>, "factory">>(
  input: Input,
  options: Options,
): Options {
  // `Object.assign` is many times faster here than a spread with further keys.
  return Object.assign({}, options, {
    format: input.syntax.name,
    syntaxes: input.plugins,
    baseIRI: options.baseIRI ?? input.chunks.url,
    encoding: options.encoding ?? input.encoding,
    loadContext: options.loadContext && guarded(options.loadContext, input),
    // Without a prefix, the reader makes one up for each document.
    blankPrefix: options.blankPrefix?.concat(input.scope),
  });
}
