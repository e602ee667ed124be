// The prefixes in scope. A binding takes constant time to make, find and undo, however many there are.

import { Buffer } from "../memory/buffer";
import { hashBytes, sameBytes } from "../memory/bytes";
import { allocateZeroed } from "../memory/heap";
import { Table } from "../memory/table";

/** What a namespace means to the grammar. From `Plain` on, its names are absolute IRIs that need no escapes. */
export enum Space {
  None,
  Odd,
  Plain,
  Rdf,
  Xml,
  Its,
  Xmlns,
}

/** What a prefix is bound to. It stands in the place of a table's value. */
@unmanaged
export class Namespace {
  kind: i32 = Space.None;
  /** Of its IRI, in the log of the bindings. */
  offset: usize = 0;
  length: usize = 0;
  hash: u32 = 0;
}

const NAMESPACE_SIZE: usize = 16;
export const NO_NAMESPACE = changetype<Namespace>(memory.data(<i32>NAMESPACE_SIZE, 16));

@unmanaged
export class Bindings {
  private table: Table = changetype<Table>(0);
  /** For each binding: its IRI, the namespace that it hides, and the address of that. */
  private log: Buffer = changetype<Buffer>(0);

  static create(): Bindings {
    const bindings = changetype<Bindings>(allocateZeroed(offsetof<Bindings>()));
    bindings.table = Table.create();
    bindings.log = Buffer.create();
    return bindings;
  }

  /** What to give `unwind`, to undo all later bindings. */
  @inline get mark(): usize {
    return this.log.length;
  }

  @inline iriOf(space: Namespace): usize {
    return this.log.start + space.offset;
  }

  find(prefix: usize, length: usize): Namespace {
    const space = changetype<usize>(this.table.find(prefix, length));
    return space === 0 ? NO_NAMESPACE : changetype<Namespace>(space);
  }

  /** Whether a namespace of these bindings has this IRI. */
  matches(space: Namespace, iri: usize, length: usize): bool {
    const own = this.iriOf(space);
    return space.length === length && (own === iri || sameBytes(own, iri, length));
  }

  bind(prefix: usize, prefixLength: usize, kind: i32, iri: usize, length: usize): Namespace {
    const log = this.log;
    const space = changetype<Namespace>(this.table.obtain(prefix, prefixLength));
    const offset = log.length;
    log.append(iri, length);
    const hidden = log.reserve(<u64>(NAMESPACE_SIZE + sizeof<usize>()));
    v128.store(hidden, v128.load(changetype<usize>(space)));
    store<Namespace>(hidden, space, NAMESPACE_SIZE);
    log.commit(hidden + NAMESPACE_SIZE + sizeof<usize>());
    space.kind = kind;
    space.offset = offset;
    space.length = length;
    space.hash = hashBytes(iri, length);
    return space;
  }

  @inline unwind(mark: usize): void {
    while (this.log.length > mark) this.undo();
  }

  private undo(): void {
    const hidden = this.log.end - sizeof<usize>() - NAMESPACE_SIZE;
    const space = load<Namespace>(hidden, NAMESPACE_SIZE);
    this.log.length = space.offset;
    v128.store(changetype<usize>(space), v128.load(hidden));
  }
}
