// The automaton for INTEGER, DECIMAL and DOUBLE, which can stop at any byte and go on.

import { Token } from "../faults";
import { byteAt } from "../memory/bytes";
import { CASE_BIT, Char, Class, isOf } from "./characters";

/** Each is named for what was read last. */
export enum NumberPhase {
  Start,
  Sign,
  Integer,
  /** A point with no digits before it. */
  LonePoint,
  Point,
  Fraction,
  Mark,
  MarkSign,
  Exponent,
  /** The byte does not continue the number. */
  Over,
}

export class Numeral {
  static phase: i32 = NumberPhase.Start;
  /** The longest number seen so far, or `Stray`. */
  static token: i32 = Token.Stray;
  /** How many bytes have been read past that number. */
  static excess: usize = 0;

  @inline static begin(): void {
    Numeral.phase = NumberPhase.Start;
    Numeral.token = Token.Stray;
    Numeral.excess = 0;
  }
}

/** @inline */
function afterOther(phase: i32, byte: i32): i32 {
  if (byte === Char.Dot) {
    if (phase <= NumberPhase.Sign) return NumberPhase.LonePoint;
    if (phase === NumberPhase.Integer) return NumberPhase.Point;
  } else if (byte === Char.Plus || byte === Char.Minus) {
    if (phase === NumberPhase.Start) return NumberPhase.Sign;
    if (phase === NumberPhase.Mark) return NumberPhase.MarkSign;
  } else if ((byte | CASE_BIT) === Char.LowerE) {
    if (phase === NumberPhase.Integer || phase === NumberPhase.Point || phase === NumberPhase.Fraction) {
      return NumberPhase.Mark;
    }
  }
  return NumberPhase.Over;
}

/** Runs the automaton from `start`, and returns the first byte that it cannot take, or `end`. */
export function skipNumeral(start: usize, end: usize): usize {
  let cursor = start;
  let phase = Numeral.phase;
  while (cursor < end) {
    const byte = byteAt(cursor);
    if (isOf(byte, Class.Digit)) {
      do cursor++;
      while (cursor < end && isOf(byteAt(cursor), Class.Digit));
      Numeral.excess = 0;
      if (phase <= NumberPhase.Integer) {
        phase = NumberPhase.Integer;
        Numeral.token = Token.Integer;
      } else if (phase <= NumberPhase.Fraction) {
        phase = NumberPhase.Fraction;
        Numeral.token = Token.Decimal;
      } else {
        phase = NumberPhase.Exponent;
        Numeral.token = Token.Double;
      }
    } else {
      const next = afterOther(phase, byte);
      if (next === NumberPhase.Over) break;
      phase = next;
      cursor++;
      Numeral.excess++;
    }
  }
  Numeral.phase = phase;
  return cursor;
}

/** The token that a whole span would be read as, or `Stray`. It leaves a paused automaton as it was. */
export function numberToken(start: usize, end: usize): i32 {
  const phase = Numeral.phase;
  const token = Numeral.token;
  const excess = Numeral.excess;
  Numeral.begin();
  const found = skipNumeral(start, end) === end && Numeral.excess === 0 ? Numeral.token : Token.Stray;
  Numeral.phase = phase;
  Numeral.token = token;
  Numeral.excess = excess;
  return found;
}
