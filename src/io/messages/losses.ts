// Tells which warnings mean that data was dropped or changed, and makes of them the errors of `--strict`.

import type { ParseErrorCode } from "ridley";
import { describeFault, errorFor, type Fault } from "../../core/internal/errors.js";
import { Outcome } from "../../core/internal/records.js";
import { InputError } from "./failure.js";

/** The codes of advice about a wrong name, media type or declared encoding. The content is read as it is. */
const WRONG_LABELS: readonly ParseErrorCode[] = ["mislabelled", "invalid-encoding"];

/** Ends the reason of each error that would otherwise be a warning. */
export const UNDER_STRICT = "(an error under --strict)";

/** Whether the statements that were read lack, or differ from, something that the document says. */
export function isLoss({ outcome, wording }: Fault): boolean {
  return outcome !== Outcome.Kept && !(wording?.isAdvisory && WRONG_LABELS.includes(wording.code));
}

/** Throws for a warning that is a loss, in the document that is called `name`. */
export function refuseLoss(name: string, fault: Fault): void {
  if (!isLoss(fault)) return;
  const { code, reason, hint } = describeFault(fault);
  const wording = { code, reason: `${reason} ${UNDER_STRICT}`, hint };
  throw new InputError(name, errorFor({ ...fault, outcome: Outcome.Stopped, wording }));
}
