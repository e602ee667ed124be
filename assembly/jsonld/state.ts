// Reads and writes the variables of the binary and the fields of its tokens, names and cells, which are all words.

import { Token, TokenField } from "./layout";

/** @inline */
export function get(address: i32, field: i32 = 0): i32 {
  return load<i32>(address + field);
}

/** @inline */
export function set(address: i32, field: i32, value: i32): void {
  store<i32>(address + field, value);
}

/** @inline */
export function put(variable: i32, value: i32): void {
  store<i32>(variable, value);
}

/**
 * Adds to a variable, and returns what it was.
 * @inline
 */
export function add(variable: i32, amount: i32): i32 {
  const value = get(variable);
  put(variable, value + amount);
  return value;
}

/** @inline */
export function byteAt(address: i32): i32 {
  return <i32>load<u8>(address);
}

/** @inline */
export function kindOf(token: i32): i32 {
  return get(token, TokenField.Type) & Token.Mask;
}

/** @inline */
export function matches(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}
