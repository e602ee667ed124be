// How the companion treats the literals of a datatype. AssemblyScript and TypeScript both compile this file.

/** A date or a time has the bits of its fields, and any other datatype one of the values below them. */
export enum Rule {
  /** Every literal is left to TypeScript. */
  None = 0,
  Boolean = 1,
  Integer = 2,
  Decimal = 3,
  Float = 4,
  Double = 5,
  Year = 0x8,
  Month = 0x10,
  Day = 0x20,
  Time = 0x40,
  /** The time zone is required. */
  Zone = 0x80,
}
