// The error for an atom that cannot be read, forged or converted.

/** The kinds of `AtomError`. Later releases may add more. */
export type AtomErrorCode =
  "overrun" | "malformed" | "too-deep" | "overflow" | "unmapped" | "unwritable" | "invalid-description";

/** A fault in an atom, or in the RDF that describes one. */
export class AtomError extends Error {
  override readonly name = "AtomError";
  readonly code: AtomErrorCode;
  /** Where in its buffer the atom at fault begins, if the fault is in bytes. */
  readonly offset: number | undefined;

  constructor(code: AtomErrorCode, reason: string, offset?: number) {
    super(offset === undefined ? reason : `Byte ${offset}: ${reason}`);
    this.code = code;
    this.offset = offset;
  }
}
