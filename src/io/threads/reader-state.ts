// Copies out of a conversion what its reader carries from one statement to the next, and puts it into another.

import { type Boundary, Carried, Kind, Mark, TermField } from "../../core/internal/records.js";
import type { Instance, Slicer } from "../../core/internal/runtime.js";
import type { FilterSettings } from "../../core/internal/stages.js";
import type { Conversion } from "../../core/internal/writing.js";

/** A larger state would take too long to send with each range. A prefix takes four to eight slots. */
const MOST_SLOTS = 8192;
const MOST_BYTES = 128 * 1024;

/** A term as the core has it. Its bytes are a Latin-1 string, which is cheap to compare and to send. */
export interface RawTerm {
  readonly type: number;
  readonly bytes: string;
}

/** What gives the text after a boundary its meaning, but for blank node labels. */
export interface Scope {
  readonly boundary: Boundary;
  readonly base: RawTerm;
  readonly graph: RawTerm;
  readonly prefixes: ReadonlyMap<string, RawTerm>;
}

/** Numbers of labels, from `first` up to `end`. */
export type Run = readonly [first: bigint, end: bigint];

export interface ReaderState extends Scope {
  /** In order. The last ends at the number to be generated next. */
  readonly generated: readonly Run[];
  /** Holds the numbers of the document's labels that a worker could not judge. */
  readonly unknown: Run | undefined;
}

function bytesAt(instance: Instance, address: number): string {
  const start = instance.wordAt(address + TermField.Start);
  return (instance.slicer as Buffer & Slicer).toString(
    "latin1",
    start,
    start + instance.wordAt(address + TermField.Length),
  );
}

function termAt(instance: Instance, address: number): RawTerm {
  // How a name was spelled means nothing to a line syntax.
  return { type: instance.wordAt(address + TermField.Type) & ~Mark.Prefixed, bytes: bytesAt(instance, address) };
}

/** Puts bytes in the inbox, and returns where. */
function send(instance: Instance, bytes: string): number {
  const start = instance.core.reserveInbox(bytes.length) >>> 0;
  (instance.slicer as Buffer & Slicer).write(bytes, start, "latin1");
  return start;
}

/** Gives nothing if the state is too large to share. */
export function stateOf(conversion: Conversion): ReaderState | undefined {
  return conversion.use((instance) => {
    const { core } = instance;
    const saved = core.saveLabels();
    const labels = instance.view(instance.wordAt(saved), instance.wordAt(saved + 4));
    const parts = [core.carried(Carried.Base), core.carried(Carried.Graph)];
    const names: number[] = [];
    if (core.prefixAt(MOST_SLOTS) !== -1) return undefined;
    for (let slot = 0, name = core.prefixAt(0); name !== -1; name = core.prefixAt(++slot)) {
      if (name !== 0) names.push(name >>> 0);
    }
    const terms = [...parts, ...names, ...names.map((name) => name + TermField.HeldSize)];
    if (terms.reduce((sum, term) => sum + instance.wordAt(term + TermField.Length), labels.length) > MOST_BYTES)
      return undefined;

    const numbers = new BigUint64Array(labels.slice().buffer);
    const generated: Run[] = [];
    for (let at = 0; at < numbers.length; at += 2) generated.push([numbers[at] as bigint, numbers[at + 1] as bigint]);
    const [lowest, highest] = [BigInt(core.unknownLabel(false)), BigInt(core.unknownLabel(true))];
    return {
      boundary: core.boundaryKind(),
      base: termAt(instance, core.carried(Carried.Base)),
      graph: termAt(instance, core.carried(Carried.Graph)),
      prefixes: new Map(names.map((at) => [bytesAt(instance, at), termAt(instance, at + TermField.HeldSize)])),
      generated,
      unknown: lowest <= highest ? [lowest, highest + 1n] : undefined,
    };
  });
}

/** Puts an open reader, which is between statements, in a state. The pattern of its `filter` follows the prefixes. */
export function setState(
  conversion: Conversion,
  scope: Scope,
  generated: readonly Run[],
  filter?: FilterSettings,
): void {
  conversion.use((instance, stages) => {
    const { core } = instance;
    const carry = (part: Carried, { type, bytes }: RawTerm, name = ""): void => {
      send(instance, name + bytes);
      core.carry(part, type, name.length, bytes.length, scope.boundary);
    };
    carry(Carried.Base, scope.base);
    carry(Carried.Graph, scope.graph);
    const labels = Buffer.from(BigUint64Array.from(generated.flat()).buffer).toString("latin1");
    core.loadLabels(send(instance, labels), labels.length);
    for (const [name, namespace] of scope.prefixes) carry(Carried.Prefix, namespace, name);

    for (const name of filter?.prefixes.keys() ?? []) {
      const bound = scope.prefixes.get(Buffer.from(name).toString("latin1"));
      const isDeclared = bound && (bound.type & Mark.Undeclared) === 0;
      if (isDeclared) filter?.prefixes.set(name, Buffer.from(bound.bytes, "latin1").toString());
    }
    stages?.followPrefixes(instance);
  });
}

/** Whether lax reading has unbound a prefix of the pattern, which keeps a meaning that the scope no longer tells. */
export function hidesPrefix({ prefixes }: Scope, filter: FilterSettings | undefined): boolean {
  const names = [...(filter?.prefixes.keys() ?? [])];
  return names.some((name) => prefixes.get(Buffer.from(name).toString("latin1"))?.type === Kind.None);
}

function isSameTerm(a: RawTerm, b: RawTerm | undefined): boolean {
  return a.type === b?.type && a.bytes === b.bytes;
}

export function isSameScope(a: Scope, b: Scope): boolean {
  if (a.boundary !== b.boundary || !isSameTerm(a.base, b.base) || !isSameTerm(a.graph, b.graph)) return false;
  return (
    a.prefixes.size === b.prefixes.size && [...a.prefixes].every(([name, iri]) => isSameTerm(iri, b.prefixes.get(name)))
  );
}
