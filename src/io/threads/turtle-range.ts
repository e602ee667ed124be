// Converts one range of Turtle or TriG into a line syntax, from a guessed state. It tells what it assumed.

import type { Fault } from "../../core/internal/errors.js";
import { ignore } from "../../core/internal/input.js";
import type { Scanner } from "../../core/internal/reading.js";
import { Boundary, Kind } from "../../core/internal/records.js";
import { syntaxOf } from "../../core/internal/syntaxes.js";
import { Conversion } from "../../core/internal/writing.js";
import { feedRange } from "../open/file-chunks.js";
import { mayRenumber } from "./label-proof.js";
import { MOST_FAULTS, type Plan, type RangeResult, type RangeTask } from "./plan.js";
import { type ReaderState, type Scope, setState, stateOf } from "./reader-state.js";
import { SharedBytes } from "./shared-bytes.js";
import { guessChanges, type Search } from "./turtle-guesses.js";

/** A short range can give any amount of output, with long namespaces or lists. */
const MOST_OUTPUT = 16 * 1024 * 1024;

export interface TurtleTask extends RangeTask {
  /** The leader's state at some place before the range. */
  readonly known: ReaderState;
  /** Where to look for what has changed that state. */
  readonly search: Search;
  /** For `TurtleResult.places`. */
  readonly places: SharedArrayBuffer;
}

export interface TurtleResult extends RangeResult {
  readonly assumed: Scope;
  /** As in `Changes`. */
  readonly isSated: boolean;
  /** Missing if the range was given up. */
  readonly reached: ReaderState | undefined;
  readonly isTooLong: boolean;
  /** Where the number of each generated label is in the output. */
  readonly places: Uint32Array<SharedArrayBuffer>;
}

function openScanner(conversion: Conversion, { read, readBits }: Plan, onFault: (fault: Fault) => void): Scanner {
  const scanner = conversion.open(read, { bits: readBits, isPart: true, onFault });
  scanner.feed.encoding = "utf-8";
  return scanner;
}

/** Has the core read the directives that were found, so that they mean just what they do in the document. */
function guessScope(plan: Plan, known: ReaderState, changes: Buffer | undefined): Scope {
  if (!changes)
    return { ...known, boundary: known.boundary || (known.graph.type ? Boundary.InBlock : Boundary.InDocument) };
  const conversion = new Conversion(ignore, undefined);
  try {
    const scanner = openScanner(conversion, { ...plan, read: { ...plan.read, lax: true } }, ignore);
    const outside = { ...known, boundary: Boundary.InDocument, graph: { type: Kind.None, bytes: "" } };
    setState(conversion, outside, known.generated);
    scanner.feed.push(changes);
    while (!conversion.isDone(scanner) && conversion.next(scanner));
    return stateOf(conversion) ?? outside;
  } finally {
    conversion.close();
  }
}

/** Throws at any error that stops reading or writing, which a wrong guess may have caused. */
export function convertTurtle(plan: Plan, task: TurtleTask): TurtleResult {
  const { file, write, writeExtras } = plan;
  const hasBlocks = Boolean(syntaxOf(plan.read.format).hasGraphs);
  const { text, isSated } = guessChanges(file, task.search, task.range.start + 1, hasBlocks);
  const assumed = guessScope(plan, task.known, text);
  const output = new SharedBytes(task.buffer);
  const places = new SharedBytes(task.places);
  const faults: Fault[] = [];
  const filter = writeExtras.filter && { ...writeExtras.filter, prefixes: new Map(writeExtras.filter.prefixes) };

  const drain = ({ byteOffset, length }: Uint8Array): void =>
    conversion.use((instance) => {
      places.append(instance.termBytes(instance.core.findProvisional(byteOffset, length, output.length)));
      output.append(instance.view(byteOffset, length));
    });
  const conversion: Conversion = new Conversion(drain, write, { ...writeExtras, filter });
  try {
    const scanner = openScanner(conversion, plan, (fault) => faults.push(fault));
    setState(conversion, assumed, task.known.generated, filter);
    conversion.use(({ core }) => core.doubtLabels(mayRenumber(plan)));
    feedRange(scanner, file, task.range.start, task.range.end);
    const isHeld = (): boolean => output.length <= MOST_OUTPUT && faults.length <= MOST_FAULTS;
    while (isHeld() && !conversion.isDone(scanner) && conversion.next(scanner));
    const reached = isHeld() ? stateOf(conversion) : undefined;
    return {
      buffer: output.buffer,
      length: output.length,
      statements: scanner.statements,
      // The next range starts on the line before the one that this ends on.
      lines: reached ? scanner.locateEnd().line - 2 : 0,
      faults: reached ? faults : [],
      assumed,
      isSated,
      reached,
      isTooLong: output.length > MOST_OUTPUT,
      places: new Uint32Array(places.buffer, 0, places.length / Uint32Array.BYTES_PER_ELEMENT),
    };
  } finally {
    conversion.close();
  }
}
