// Merges sorted runs through a tree of losers, and drops duplicates.

import { Capacity } from "../layout";
import { codeAt, copyWords, differenceOf, lengthOf, offsetOf, putKey } from "./codes";
import { KeySize } from "./key-layout";

/** Reads on in a run, as much as there is room for. Returns how much that was. */
declare function readRun(index: usize, target: usize, room: usize): usize;

/** The code of a run that has ended, which loses to any key. */
const ENDED: u64 = 0;

@unmanaged
class Source {
  /** That of its key, relative to the key that it last lost to, or else to the one before it in the run. */
  code: u64 = 0;
  key: usize = 0;
  buffer: usize = 0;
  cursor: usize = 0;
  end: usize = 0;
  room: usize = 0;
  /** The source that lost at the node of the tree that has this source's index. */
  loser: usize = 0;
}

let sources: usize = 0;
let count: usize = 0;
let winner: usize = 0;

/** @inline */
function sourceAt(index: usize): Source {
  return changetype<Source>(sources + index * KeySize.Source);
}

/** @inline */
function hasKey(source: Source): bool {
  const left = source.end - source.cursor;
  if (left < <usize>KeySize.RunHeader) return false;
  return left - KeySize.RunHeader >= load<usize>(source.cursor, KeySize.Word) - load<usize>(source.cursor);
}

function refill(index: usize): void {
  const source = sourceAt(index);
  const left = source.end - source.cursor;
  memory.copy(source.buffer, source.cursor, left);
  source.cursor = source.buffer;
  source.end = source.buffer + left + readRun(index, source.buffer + left, source.room - left);
}

function advance(index: usize): void {
  const source = sourceAt(index);
  if (!hasKey(source)) refill(index);
  if (source.cursor === source.end) {
    source.code = ENDED;
    return;
  }
  const shared = load<usize>(source.cursor);
  const length = load<usize>(source.cursor, KeySize.Word);
  const rest = source.cursor + KeySize.RunHeader;
  store<usize>(source.key, length);
  copyWords(source.key + KeySize.Word + shared, rest, length - shared);
  source.cursor = rest + length - shared;
  source.code = codeAt(source.key, shared);
}

/**
 * Whether the first comes before the second. The other's code is then relative to it; that of a duplicate has its
 * length for an offset.
 * @inline
 */
function beats(first: Source, second: Source): bool {
  if (first.code !== second.code || first.code === ENDED) return first.code > second.code;
  const offset = differenceOf(first.key, second.key, first.code);
  if (offset >= lengthOf(first.key)) {
    second.code = (<u64>lengthOf(first.key)) << 32;
    return true;
  }
  const firstCode = codeAt(first.key, offset);
  const secondCode = codeAt(second.key, offset);
  if (firstCode > secondCode) second.code = secondCode;
  else first.code = firstCode;
  return firstCode > secondCode;
}

/** Plays the matches under a node, and returns their winner. The leaves are the nodes from `count` on. */
function play(node: usize): usize {
  if (node >= count) return node - count;
  const left = play(2 * node);
  const right = play(2 * node + 1);
  const isLeft = beats(sourceAt(left), sourceAt(right));
  sourceAt(node).loser = isLeft ? right : left;
  return isLeft ? left : right;
}

/** `start` has room for the sources, each of which must then be opened. */
export function beginMerge(start: usize, sourceCount: usize): void {
  sources = start;
  count = sourceCount;
}

/** `key` has room for the run's longest key, and so has the buffer. */
export function openSource(index: usize, key: usize, buffer: usize, room: usize): void {
  const source = sourceAt(index);
  source.key = key;
  source.buffer = source.cursor = source.end = buffer;
  source.room = room;
  advance(index);
  if (index === count - 1) winner = play(1);
}

/** `takeSorted`, for the merged runs. */
export function takeMerged(target: usize, limit: usize, isWhole: bool): usize {
  let cursor = target;
  let best = winner;
  let left = isWhole ? Capacity.Records : i32.MAX_VALUE;
  while (left > 0 && cursor < limit && sourceAt(best).code !== ENDED) {
    const source = sourceAt(best);
    if (offsetOf(source.code) < lengthOf(source.key)) {
      cursor = putKey(cursor, source.key, source.code, isWhole);
      left--;
    }
    advance(best);
    for (let node = (count + best) >> 1; node > 0; node >>= 1) {
      const rival = sourceAt(node).loser;
      if (beats(sourceAt(best), sourceAt(rival))) continue;
      sourceAt(node).loser = best;
      best = rival;
    }
  }
  winner = best;
  return cursor;
}
