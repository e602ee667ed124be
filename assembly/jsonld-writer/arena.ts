// Storage whose contents never move, and are all given up at once.

import { copy } from "../companion/bytes";
import { allocate, allocateCleared } from "../companion/heap";
import { Span } from "../companion/span";
import { TermField } from "../layout";

const FIRST_CAPACITY: u64 = 1024;
/** The spare bytes after a chunk, so that vector loads and stores need no bounds test. */
const PADDING: u64 = 128;

/** Its bytes follow it. */
@unmanaged
class Chunk {
  next: Chunk | null = null;
  capacity: usize = 0;

  static create(capacity: u64): Chunk {
    const chunk = changetype<Chunk>(allocate(<u64>offsetof<Chunk>() + capacity + PADDING));
    chunk.next = null;
    chunk.capacity = <usize>capacity;
    return chunk;
  }
}

@unmanaged
export class Arena {
  private cursor: usize = 0;
  private room: usize = 0;
  private first: Chunk = changetype<Chunk>(0);
  private current: Chunk = changetype<Chunk>(0);

  static create(): Arena {
    const arena = changetype<Arena>(allocateCleared(offsetof<Arena>()));
    arena.first = Chunk.create(FIRST_CAPACITY);
    arena.clear();
    return arena;
  }

  /** The chunks are used again. */
  @inline clear(): void {
    this.enter(this.first);
  }

  /** Returns `size` bytes of arbitrary content. */
  @inline take(size: usize): usize {
    if (size > this.room) this.advance(size);
    const start = this.cursor;
    this.cursor = start + size;
    this.room -= size;
    return start;
  }

  /** Makes `target` a term like `term`, with a copy of its bytes. */
  @inline keep(target: Span, term: Span): void {
    const start = this.take(term.length);
    copy(start, term.start, term.length);
    target.set(term.type, start, term.length);
  }

  keepBytes(type: i32, start: usize, length: usize): Span {
    const span = changetype<Span>(this.take(TermField.Size));
    span.set(type, start, length);
    this.keep(span, span);
    return span;
  }

  @inline private enter(chunk: Chunk): void {
    this.current = chunk;
    this.cursor = changetype<usize>(chunk) + offsetof<Chunk>();
    this.room = chunk.capacity;
  }

  /** A chunk is never freed, so each is at least twice the last. */
  private advance(size: usize): void {
    do {
      const last = this.current;
      if (!last.next) last.next = Chunk.create(max<u64>(<u64>size, 2 * <u64>last.capacity));
      this.enter(changetype<Chunk>(last.next));
    } while (size > this.room);
  }
}
