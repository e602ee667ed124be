// The explicit stack on which the grammar and the Turtle writer nest, so that neither uses the call stack.

import { Buffer } from "./buffer";
import { allocateZeroed } from "./heap";
import { HELD_TERM_SIZE, HeldTerm } from "./term";

const HEADER_SIZE: usize = 32;
const FRAME_SIZE: usize = HEADER_SIZE + 4 * HELD_TERM_SIZE;

/** One level of nesting: the triple in progress there, and a few words whose meaning is the owner's. */
@unmanaged
export class Frame {
  kind: i32 = 0;
  role: i32 = 0;
  phase: i32 = 0;
  flags: i32 = 0;
  count: i32 = 0;

  @inline get subject(): HeldTerm {
    return this.term(0);
  }

  @inline get predicate(): HeldTerm {
    return this.term(1);
  }

  @inline get object(): HeldTerm {
    return this.term(2);
  }

  @inline get suffix(): HeldTerm {
    return this.term(3);
  }

  @inline get parent(): Frame {
    return changetype<Frame>(changetype<usize>(this) - FRAME_SIZE);
  }

  @inline get child(): Frame {
    return changetype<Frame>(changetype<usize>(this) + FRAME_SIZE);
  }

  @inline term(index: usize): HeldTerm {
    return changetype<HeldTerm>(changetype<usize>(this) + HEADER_SIZE + index * HELD_TERM_SIZE);
  }
}

@unmanaged
export class Stack {
  /** The number of frames above the first. */
  depth: i32 = -1;
  /** Frames below this one have not been on top since they were pinned. */
  private lowest: i32 = 0;
  private frames: Buffer = changetype<Buffer>(0);

  static create(): Stack {
    const stack = changetype<Stack>(allocateZeroed(offsetof<Stack>()));
    stack.depth = -1;
    stack.frames = Buffer.create();
    return stack;
  }

  /** Empties `old`, whose frames keep the homes of their terms; or makes a stack, if `old` is 0. */
  static renew(old: Stack): Stack {
    if (changetype<usize>(old) === 0) return Stack.create();
    old.depth = -1;
    old.lowest = 0;
    return old;
  }

  @inline at(depth: i32): Frame {
    return changetype<Frame>(this.frames.start + <usize>depth * FRAME_SIZE);
  }

  /** Returns the new top frame. Frames may move, so earlier references to them are void. */
  push(kind: i32, role: i32): Frame {
    const frames = this.frames;
    if (<usize>++this.depth * FRAME_SIZE === frames.length) {
      memory.fill(frames.reserve(<u64>FRAME_SIZE), 0, FRAME_SIZE);
      frames.length += FRAME_SIZE;
    }
    const frame = this.at(this.depth);
    frame.kind = kind;
    frame.role = role;
    frame.phase = frame.flags = frame.count = 0;
    for (let index: usize = 0; index < 4; index++) frame.term(index).clear();
    return frame;
  }

  /** Returns the new top frame. The old one stays readable until the next push. */
  pop(): Frame {
    this.lowest = min(this.lowest, --this.depth);
    return this.at(this.depth);
  }

  /**
   * Copies the frames' terms out of the block. Only the top frame and its parent are ever written to, so the others
   * are skipped. Outer frames go first, as one may have taken a term from the home of a frame since popped.
   */
  pin(): void {
    for (let depth = max(this.lowest - 1, 0); depth <= this.depth; depth++) {
      for (let index: usize = 0; index < 4; index++) this.at(depth).term(index).pin();
    }
    this.lowest = this.depth;
  }
}
