// Reads and moves keys.

import { Kind } from "../layout";
import { KeyField, OBJECT_BIT, Verdict } from "./key-layout";

/** The fields are those of `KeyField`. */
@unmanaged
export class Key {
  length: usize = 0;
  scope: u32 = 0;
  record: usize = 0;
  hash: u32 = 0;
  role: u8 = 0;
  verdict: u8 = 0;

  @inline get kind(): i32 {
    return <i32>this.role & ~OBJECT_BIT;
  }

  @inline get isBlank(): bool {
    return this.kind === Kind.Blank;
  }

  @inline get isObject(): bool {
    return (<i32>this.role & OBJECT_BIT) !== 0;
  }

  @inline get text(): usize {
    return changetype<usize>(this) + KeyField.Text;
  }

  @inline get next(): Key {
    return changetype<Key>(this.text + this.length);
  }

  @inline isBefore(end: usize): bool {
    return changetype<usize>(this) < end;
  }
}

/** Closes up the keys whose verdict is `Kept`, and returns their end. */
export function keepKeys(first: Key, end: usize): usize {
  let kept = changetype<usize>(first);
  for (let key = first; key.isBefore(end); ) {
    const next = key.next;
    const size = changetype<usize>(next) - changetype<usize>(key);
    if (key.verdict === Verdict.Kept) {
      memory.copy(kept, changetype<usize>(key), size);
      kept += size;
    }
    key = next;
  }
  return kept;
}
