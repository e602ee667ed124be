// Finds the longest namespace of the context that an IRI begins with.

import { Bytes } from "../companion/bytes";
import { allocateCleared } from "../companion/heap";
import { Span } from "../companion/span";
import { sameBytes } from "../memory/comparison";

const VECTOR: usize = 16;

/** The span is its IRI. */
@unmanaged
export class Namespace extends Span {
  name: Span = changetype<Span>(0);
  /** The longest other namespace that this one begins with. */
  parent: Namespace | null = null;
  isParent: bool = false;

  /** An IRI is not within itself. */
  @inline holds(iri: Span): bool {
    return this.length < iri.length && sameBytes(this.start, iri.start, this.length);
  }
}

/**
 * In UTF-16, the characters whose first byte is 0xEE or 0xEF come after those of four bytes.
 * @inline
 */
function rankAt(at: usize): i32 {
  const byte = <i32>load<u8>(at);
  return (byte & 0xfe) === 0xee ? byte + 0x10 : byte;
}

/**
 * Compares as JavaScript compares strings.
 * @inline
 */
function precedes(left: Span, right: Span): bool {
  const length = min(left.length, right.length);
  for (let done: usize = 0; done < length; done += VECTOR) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(left.start + done), v128.load(right.start + done)));
    if (differences === 0) continue;
    const shared = done + <usize>ctz(differences);
    if (shared < length) return rankAt(left.start + shared) < rankAt(right.start + shared);
  }
  return left.length < right.length;
}

function enclosing(nearest: Namespace | null, iri: Span): Namespace | null {
  let namespace = nearest;
  while (namespace && !namespace.holds(iri)) namespace = namespace.parent;
  return namespace;
}

@unmanaged
export class Namespaces {
  /** The address of each, in the order of their IRIs. */
  private sorted: Bytes = changetype<Bytes>(0);
  count: usize = 0;

  static create(): Namespaces {
    const namespaces = changetype<Namespaces>(allocateCleared(offsetof<Namespaces>()));
    namespaces.sorted = Bytes.create();
    return namespaces;
  }

  clear(): void {
    this.sorted.length = 0;
    this.count = 0;
  }

  /** They must be added in order. Of several names for one IRI, the first is used. */
  add(namespace: Namespace): void {
    const last = this.before(this.count);
    if (last && namespace.spells(last.start, last.length)) return;
    const parent = enclosing(last, namespace);
    if (parent) parent.isParent = true;
    namespace.parent = parent;
    namespace.isParent = false;
    this.sorted.push<usize>(changetype<usize>(namespace));
    this.count++;
  }

  /** `guess` is tried first. */
  @inline find(iri: Span, guess: Namespace | null): Namespace | null {
    if (guess && !guess.isParent && guess.holds(iri)) return guess;
    return this.search(iri);
  }

  private search(iri: Span): Namespace | null {
    let low: usize = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >> 1;
      if (precedes(load<Namespace>(this.sorted.start + middle * sizeof<usize>()), iri)) low = middle + 1;
      else high = middle;
    }
    return enclosing(this.before(low), iri);
  }

  @inline private before(index: usize): Namespace | null {
    return index === 0 ? null : load<Namespace>(this.sorted.start + (index - 1) * sizeof<usize>());
  }
}
