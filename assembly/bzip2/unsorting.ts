// Undoes the block sort.
//
// A row's last byte and its tally lead to the row that ends with the byte before, so a walk from the origin spells the
// text backwards. But each step would wait for a miss of the cache. So the walk is cut at marked rows into pieces,
// several lanes each walk a piece in step, which overlaps the misses, and the pieces are joined afterwards.

import { originRow } from "./header";
import { Limit, Place } from "./layout";
import { blockSize } from "./symbols";

/** One row in two to this power is marked, the origin among them. */
const MARK_SHIFT: u32 = 10;
const MARK: i32 = 1 << 31;

/** Byte offsets in a lane. */
enum LaneField {
  Row = 0,
  /** Step number `n` writes its byte `n` below this. */
  Trail = 4,
  Piece = 8,
  /** What the row holds. It is fetched a step before it is used, so that little has to wait for it. */
  Tally = 12,
  Size = 16,
}

/** Byte offsets in a piece. */
enum PieceField {
  /** Its text lies between these, in a trail. */
  Start = 0,
  End = 4,
  /** The piece whose text comes before. */
  Before = 8,
  Size = 16,
}

/** The piece that starts at a marked row. @inline */
function pieceAt(row: u32): usize {
  return Place.Pieces + (row >> MARK_SHIFT) * PieceField.Size;
}

function findFirstRows(): void {
  for (let slot: u32 = 0, row: u32 = 0; slot < 4 * 256; slot += 4) {
    store<u32>(slot, row, Place.FirstRows);
    row += load<u32>(slot, Place.Tallies) >> 8;
  }
}

/** Every row leads to a different one, whatever the input, so each piece ends, and no row is walked twice. */
function walkPieces(): void {
  let unwalked = originRow & ((1 << MARK_SHIFT) - 1);
  for (let row = unwalked; row < blockSize; row += 1 << MARK_SHIFT) {
    store<i32>(row << 2, load<i32>(row << 2, Place.Rows) | MARK, Place.Rows);
  }
  // Each lane begins at the end of a spare piece, and so takes a real one.
  let lanesEnd: usize = Place.Lanes;
  for (let index = 1; index <= Limit.Lanes; index++, lanesEnd += LaneField.Size) {
    store<u32>(lanesEnd, originRow, LaneField.Row);
    store<i32>(lanesEnd, MARK, LaneField.Tally);
    store<u32>(lanesEnd, Place.Trails + index * Place.TrailSize - 1, LaneField.Trail);
    store<u32>(lanesEnd, Place.Pieces - PieceField.Size, LaneField.Piece);
  }

  for (let step: u32 = 0; lanesEnd > usize(Place.Lanes); step++) {
    for (let lane: usize = Place.Lanes; lane < lanesEnd; ) {
      const target = load<u32>(lane, LaneField.Trail) - step;
      let tally = load<i32>(lane, LaneField.Tally);
      if (tally < 0) {
        const piece = load<u32>(lane, LaneField.Piece);
        store<u32>(piece, target + 1, PieceField.Start);
        store<u32>(piece, pieceAt(load<u32>(lane, LaneField.Row)), PieceField.Before);
        if (unwalked >= blockSize) {
          lanesEnd -= LaneField.Size;
          v128.store(lane, v128.load(lanesEnd));
          continue;
        }
        store<u32>(lane, pieceAt(unwalked), LaneField.Piece);
        store<u32>(pieceAt(unwalked), target + 1, PieceField.End);
        tally = load<i32>(unwalked << 2, Place.Rows) ^ MARK;
        unwalked += 1 << MARK_SHIFT;
      }
      store<u8>(target, tally);
      const row = load<u32>((tally & 0xff) << 2, Place.FirstRows) + (tally >> 8);
      store<u32>(lane, row, LaneField.Row);
      store<u32>(lane, load<u32>(row << 2, Place.Rows), LaneField.Tally);
      lane += LaneField.Size;
    }
  }
}

/** A text that is one phrase repeated has a walk that goes round the same pieces several times. */
function joinPieces(): void {
  for (let left = blockSize, piece = pieceAt(originRow); left > 0; piece = load<u32>(piece, PieceField.Before)) {
    const end = load<u32>(piece, PieceField.End);
    const length = min(end - load<u32>(piece, PieceField.Start), left);
    left -= length;
    memory.copy(Place.Text + left, end - length, length);
  }
}

/** Turns the rows into the text, in which runs are still to be expanded. */
export function unsort(): void {
  findFirstRows();
  walkPieces();
  joinPieces();
}
