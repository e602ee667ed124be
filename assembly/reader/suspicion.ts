// A document that seems to be of another kind, such as HTML. Its first fault ends it, under lax reading too, and
// delivers nothing. A whole statement before any fault clears it.

import { ReadOption } from "../layout";
import { Settings } from "./settings";

export class Suspicion {
  static active: bool = false;
}

let options = 0;

export function suspectDocument(): void {
  Suspicion.active = true;
  options = Settings.options;
  Settings.options &= ~ReadOption.Lax;
}

export function isSuspect(): bool {
  return Suspicion.active;
}

/** @inline */
export function trustDocument(): void {
  if (Suspicion.active) Settings.options = options;
  Suspicion.active = false;
}
