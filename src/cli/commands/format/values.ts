// The values that the flags of `ridley format` take.

import { InvalidArgumentError } from "commander";
import { findSyntax, type SyntaxInfo } from "../../../core/internal/syntaxes.js";
import { type FormatOptions, isIndentSize, isWidth, WIDEST_INDENT } from "../../../format/options.js";

export const TAB = "tab";

export function canFormat({ isFormattable }: SyntaxInfo): boolean {
  return Boolean(isFormattable);
}

export function indent(value: string): FormatOptions["indent"] {
  if (value === TAB || value === "tabs") return value;
  if (isIndentSize(Number(value))) return Number(value);
  throw new InvalidArgumentError(`Expected tab, or a number of spaces from 1 to ${WIDEST_INDENT}.`);
}

export function width(value: string): number {
  if (isWidth(Number(value))) return Number(value);
  throw new InvalidArgumentError("Expected a positive whole number, such as 80.");
}

export function syntax(value: string): string[] {
  const found = findSyntax(value);
  if (found?.name && canFormat(found)) return [found.name];
  throw new InvalidArgumentError("Expected turtle or trig.");
}
