// Reads, writes and converts files by path. Syntax, base and compression come from the name and the first bytes.

import type * as RDF from "@rdfjs/types";
import type { ConvertOptions, ParseError, Quad, QuadStream, ReadOptions, WriteOptions } from "ridley";
import type { LoadOptions, Model, ModelOptions } from "ridley/model";
import { errorFor, type Fault } from "../core/internal/errors.js";
import { quadStream, type ReadExtras } from "../core/internal/reading.js";
import { Pacer } from "../core/internal/runtime.js";
import { EventWriter } from "../core/internal/writing.js";
import type { CompressionLevel } from "../io/compression/levels.js";
import type { Input } from "../io/open/documents.js";
import { withFile } from "../io/open/file-error.js";
import { isAmong } from "../io/open/own-outputs.js";
import { type FilePath, toPath } from "../io/open/paths.js";
import { withOutputSyntax } from "../io/open/syntaxes.js";
import { Joiner } from "../io/output/joiner.js";
import { committing, NO_OUTPUT, type Outlet, openOutput } from "../io/output/output.js";
import { withShardNumber } from "../io/shards/mark.js";
import type { Sharing } from "../io/threads/jobs.js";
import { batchesAt, named, readAt, type SelectionOptions } from "./reading.js";
import { openOutputOf } from "./shard-output.js";
import type { SplitOptions } from "./split-options.js";

/**
 * Reads the quads of a file or an HTTP URL, which may be compressed; or of the RDF files in a folder or an archive.
 * The name and the content give the syntax, and the URL the base, unless the options do. A large plain file is scanned
 * on a second thread, unless `jobs` is 1.
 *
 * @example
 * for await (const quads of parseFile("dump.nt.gz").batches()) count += quads.length;
 */
export function parseFile<Q extends RDF.BaseQuad = Quad>(
  path: FilePath,
  options: ReadOptions<Q> & SelectionOptions & Sharing = {},
): QuadStream<Q> {
  return quadStream(() => batchesAt(path, options), options.signal);
}

/**
 * Loads all that `parseFile` would read into a new `Model`, with its prefixes, and makes no object for any statement.
 * It takes the options of `Model` too.
 *
 * @example
 * const model = await loadFile("ontology.owl");
 */
export async function loadFile(
  path: FilePath,
  options: LoadOptions & ModelOptions & SelectionOptions & Pick<Sharing, "shard"> = {},
): Promise<Model> {
  // The model's code is loaded only for those who use it.
  return (await import("./loading.js")).loadAt(path, options);
}

/**
 * Writes quads to a file. Its extension gives the compression, and the syntax unless the options do. The file is
 * replaced only on success.
 */
export async function serializeFile(
  path: FilePath,
  quads: Iterable<RDF.Quad> | AsyncIterable<RDF.Quad>,
  options: WriteOptions & CompressionLevel = {},
): Promise<void> {
  await committing(await openOutput(path, { level: options.level }), async (output) => {
    const writeOptions = await withOutputSyntax(options, toPath(path));
    const pacer = new Pacer();
    let hasWritten = false;
    const writer = new EventWriter((bytes) => {
      output.write(bytes);
      hasWritten = true;
    }, writeOptions);
    const catchUp = async (): Promise<void> => {
      hasWritten = false;
      await output.backlog();
      if (pacer.isDue) await pacer.pause();
    };
    const writeAll = async (batch: Iterable<RDF.Quad>): Promise<void> => {
      for (const quad of batch) {
        writer.statement(quad, 0);
        if (hasWritten) await catchUp();
      }
    };
    try {
      if (Symbol.iterator in quads) await writeAll(quads);
      else if ("batches" in quads) for await (const batch of (quads as QuadStream).batches()) await writeAll(batch);
      else for await (const quad of quads) await writeAll([quad]);
      writer.finish();
    } finally {
      writer.close();
    }
  });
}

/** With `errors`, each document is read to its end, and its errors go there. */
async function streamFile(
  path: FilePath,
  output: Outlet,
  read: ReadOptions & SelectionOptions,
  sharing: Sharing,
  write?: WriteOptions,
  { errors, outputs }: { errors?: ParseError[]; outputs?: string[] } = {},
): Promise<number> {
  const joiner = new Joiner(output, { write, sharing });
  let statements = 0;
  const convert = async (input: Input, options: ReadOptions, extras: ReadExtras): Promise<void> => {
    const onFault = (fault: Fault): void => {
      if (!fault.wording?.isAdvisory) errors?.push(named(input, errorFor(fault)));
    };
    statements += await joiner.read(input, options, { ...extras, onFault });
  };
  try {
    const options = { ...read, blankPrefix: read.blankPrefix ?? "", jobs: sharing.jobs, shard: sharing.shard };
    await readAt(path, options, convert, { errors, outputs }).next();
  } finally {
    joiner.finish();
  }
  return statements;
}

/**
 * Converts one file to another, making no object for any statement, and returns the number of statements. The output
 * is replaced only on success, so it may be the input, unless `maxStatements` would cut that short. With `shard`,
 * `{shard}` in `to` stands for its number.
 *
 * @example
 * await convertFile("dump.ttl.bz2", "dump.nt.gz", { input: { lax: true }, level: 9 });
 */
export async function convertFile(
  from: FilePath,
  to: FilePath,
  options: ConvertOptions &
    Sharing &
    CompressionLevel & { input?: SelectionOptions | undefined; output?: CompressionLevel | undefined } = {},
): Promise<number> {
  const { jobs, shard, level = options.output?.level } = options;
  const path = withShardNumber(
    withFile("write", String(to), () => toPath(to)),
    shard,
  );
  if (Number.isFinite(options.input?.maxStatements) && isAmong(path, [String(from)])) {
    throw new TypeError("maxStatements would cut short the input, which is also the output: write to another file");
  }
  return committing(await openOutputOf(shard, path, { jobs, level }, { sources: [String(from)] }), async (output) => {
    const write = await withOutputSyntax(options.output ?? {}, path);
    return streamFile(from, output, options.input ?? {}, options, write, { outputs: [path] });
  });
}

/**
 * Cuts a file into parts, each a valid document, and returns their paths. In the template, `{}` stands for a number of
 * six digits, from 1, and the extension gives the syntax and the compression. After a failure, only whole parts remain.
 *
 * @example
 * const paths = await splitFile("dump.ttl.gz", "parts/dump-{}.nt.gz", { statements: 1_000_000 });
 */
export async function splitFile(from: FilePath, template: FilePath, options: SplitOptions): Promise<string[]> {
  return (await import("./splitting.js")).splitAt(from, template, options ?? {});
}

/** The number of statements in a file. */
export function countFile(path: FilePath, options: ReadOptions & SelectionOptions & Sharing = {}): Promise<number> {
  return streamFile(path, NO_OUTPUT, options, options);
}

/** Every error in a file, in order. To hear of very many without keeping them, use `countFile` with `onWarning`. */
export async function checkFile(
  path: FilePath,
  options: ReadOptions & SelectionOptions & Sharing = {},
): Promise<ParseError[]> {
  const errors: ParseError[] = [];
  await streamFile(path, NO_OUTPUT, { ...options, lax: true }, options, undefined, { errors });
  return errors;
}
