// Reads, writes and converts files by path. Syntax, base and compression come from the name and the first bytes.

import type * as RDF from "@rdfjs/types";
import {
  type ConvertOptions,
  ParseError,
  type Quad,
  type QuadStream,
  type ReadOptions,
  type WriteOptions,
} from "ridley";
import {
  EventWriter,
  errorFor,
  Pacer,
  PIECE_SIZE,
  QuadReader,
  quadStream,
  type ReadExtras,
  stream,
} from "../core/internal.js";
import { Converter } from "../io/converter.js";
import { type Input, openFile } from "../io/input.js";
import { type Outlet, type Output, openOutput } from "../io/output.js";
import { type FilePath, formatOfPath, toPath } from "../io/paths.js";
import { optionsFor } from "../io/serial-conversion.js";
import type { Sharing } from "../io/threads/sharing.js";

/** Closes the file of an iteration that was dropped before its end. */
const abandoned = new FinalizationRegistry<Input>((input) => {
  try {
    input.close();
  } catch {
    // There is no caller left to tell.
  }
});

/**
 * Reads the quads of a file, which may be compressed. Its extension gives the syntax and its URL the base, unless the
 * options do.
 *
 * @example
 * for await (const quads of parseFile("dump.nt.gz").batches()) count += quads.length;
 */
export function parseFile<Q extends RDF.BaseQuad = Quad>(path: FilePath, options: ReadOptions<Q> = {}): QuadStream<Q> {
  return quadStream(async function* () {
    const input = await openFile(path, PIECE_SIZE);
    const iteration = {};
    abandoned.register(iteration, input, iteration);
    try {
      yield* stream(input.chunks, () => new QuadReader(optionsFor(input, options)), options.signal);
    } finally {
      abandoned.unregister(iteration);
      input.close();
    }
  }, options.signal);
}

/** Runs `work` with the output at `path`, which takes its place only if `work` succeeds. */
async function writeTo<Result>(
  path: FilePath,
  options: WriteOptions,
  work: (output: Output, options: WriteOptions) => Promise<Result>,
): Promise<Result> {
  const output = await openOutput(path);
  try {
    const result = await work(output, { ...options, format: options.format ?? formatOfPath(toPath(path)) });
    await output.commit();
    return result;
  } finally {
    output.discard();
  }
}

/**
 * Writes quads to a file. Its extension gives the compression, and the syntax unless the options do. The file is
 * replaced only on success.
 */
export async function serializeFile(
  path: FilePath,
  quads: Iterable<RDF.Quad> | AsyncIterable<RDF.Quad>,
  options: WriteOptions = {},
): Promise<void> {
  await writeTo(path, options, async (output, writeOptions) => {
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

const NO_OUTPUT: Outlet = { write(): void {}, backlog: () => undefined };

async function convertInput(
  path: FilePath,
  output: Outlet,
  read: ReadOptions,
  sharing: Sharing,
  write?: WriteOptions,
  extras?: ReadExtras,
): Promise<number> {
  const converter = new Converter(output, { write, sharing });
  const input = await openFile(path, PIECE_SIZE);
  try {
    return await converter.read(input, read, extras);
  } finally {
    input.close();
    converter.close();
  }
}

/**
 * Converts one file to another, making no object for any statement, and returns the number of statements. The output
 * is replaced only on success, so it may be the input.
 *
 * @example
 * await convertFile("dump.ttl.bz2", "dump.nt.gz", { input: { lax: true } });
 */
export function convertFile(from: FilePath, to: FilePath, options: ConvertOptions & Sharing = {}): Promise<number> {
  return writeTo(to, options.output ?? {}, (output, write) =>
    convertInput(from, output, options.input ?? {}, options, write),
  );
}

/** The number of statements in a file. */
export function countFile(path: FilePath, options: ReadOptions & Sharing = {}): Promise<number> {
  return convertInput(path, NO_OUTPUT, options, options);
}

/** Every error in a file, in order. To hear of very many without keeping them, use `countFile` with `onWarning`. */
export async function checkFile(path: FilePath, options: ReadOptions & Sharing = {}): Promise<ParseError[]> {
  const errors: ParseError[] = [];
  try {
    await convertInput(path, NO_OUTPUT, { ...options, lax: true }, options, undefined, {
      onFault: (fault) => errors.push(errorFor(fault)),
    });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    errors.push(error);
  }
  return errors;
}
