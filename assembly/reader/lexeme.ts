// The token that the tokenizer has just read. Its source runs from `start` to the window's cursor.

import { Problem, Token } from "../faults";

export class Lexeme {
  static start: usize = 0;

  /** The text without delimiters or escapes, in the window or the side area. For a prefixed name, the local part. */
  static value: usize = 0;
  static length: usize = 0;
  /** `Mark` bits for the value. */
  static marks: i32 = 0;
  /** The colon of a prefixed name. */
  static colon: usize = 0;

  /** What is wrong with a `Bad` token, and the span of source at fault. */
  static problem: i32 = Problem.None;
  static problemStart: usize = 0;
  static problemEnd: usize = 0;

  @inline static setValue(start: usize, end: usize, marks: i32 = 0): void {
    Lexeme.value = start;
    Lexeme.length = end - start;
    Lexeme.marks = marks;
  }
}

/** Describes a problem with the token, and returns `Token.Bad`. */
export function malformed(problem: i32, start: usize, end: usize): i32 {
  Lexeme.problem = problem;
  Lexeme.problemStart = start;
  Lexeme.problemEnd = end;
  return Token.Bad;
}
