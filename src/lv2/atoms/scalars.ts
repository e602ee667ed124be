// Stores and loads the bodies of fixed size: numbers, booleans and URIDs.

import type { ScalarKind } from "./layout.js";

export type Scalar = number | bigint | boolean;

/** An engine may store any of the many NaNs, so the usual quiet ones are written as bits. */
const FLOAT_NAN = 0x7fc00000;
const DOUBLE_NAN = 0x7ff8000000000000n;

/** Throws for a value that the type cannot hold, rather than wrap it round. A float is rounded. */
export function storeScalar(view: DataView, at: number, kind: ScalarKind, value: Scalar): void {
  const isNumber = typeof value === "number";
  const long = kind === "Long" && Number.isSafeInteger(value) ? BigInt(value) : value;
  if (kind === "Int" && isNumber && (value | 0) === value) view.setInt32(at, value, true);
  else if (kind === "URID" && isNumber && value >>> 0 === value) view.setUint32(at, value, true);
  else if (kind === "Long" && typeof long === "bigint" && BigInt.asIntN(64, long) === long)
    view.setBigInt64(at, long, true);
  else if (kind === "Bool" && (isNumber || typeof value === "boolean")) view.setInt32(at, value ? 1 : 0, true);
  else if (kind === "Float" && Number.isNaN(value)) view.setUint32(at, FLOAT_NAN, true);
  else if (kind === "Float" && isNumber) view.setFloat32(at, value, true);
  else if (kind === "Double" && Number.isNaN(value)) view.setBigUint64(at, DOUBLE_NAN, true);
  else if (kind === "Double" && isNumber) view.setFloat64(at, value, true);
  else throw new RangeError(`An atom:${kind} cannot hold the ${typeof value} ${value}`);
}

export function loadScalar(view: DataView, at: number, kind: ScalarKind): Scalar {
  switch (kind) {
    case "Int":
      return view.getInt32(at, true);
    case "Long":
      return view.getBigInt64(at, true);
    case "Float":
      return view.getFloat32(at, true);
    case "Double":
      return view.getFloat64(at, true);
    case "Bool":
      return view.getInt32(at, true) !== 0;
    case "URID":
      return view.getUint32(at, true);
  }
}

/** Whether a float is a NaN with a sign or a payload, which no numeral can say. */
export function isUnusualNaN(view: DataView, at: number, kind: ScalarKind): boolean {
  if (!Number.isNaN(loadScalar(view, at, kind))) return false;
  return kind === "Float" ? view.getUint32(at, true) !== FLOAT_NAN : view.getBigUint64(at, true) !== DOUBLE_NAN;
}
