// The arguments and flags of `ridley format`.

import { InvalidArgumentError, Option } from "commander";
import { findSyntax, type SyntaxInfo } from "../../../core/internal/syntaxes.js";
import { type FormatOptions, isIndentSize, isWidth, WIDEST_INDENT } from "../../../format/options.js";
import type { Definition } from "../../shared/definition.js";
import { addDecodingFlags, addOutputFileFlag } from "../../shared/flags/flags.js";

export const TAB = "tab";

export function canFormat({ name }: SyntaxInfo): boolean {
  return name === "turtle" || name === "trig";
}

function indent(value: string): FormatOptions["indent"] {
  if (value === TAB || value === "tabs") return value;
  if (isIndentSize(Number(value))) return Number(value);
  throw new InvalidArgumentError(`Expected tab, or a number of spaces from 1 to ${WIDEST_INDENT}.`);
}

function width(value: string): number {
  if (isWidth(Number(value))) return Number(value);
  throw new InvalidArgumentError("Expected a positive whole number, such as 80.");
}

function syntax(value: string): string[] {
  const found = findSyntax(value);
  if (found?.name && canFormat(found)) return [found.name];
  throw new InvalidArgumentError("Expected turtle or trig.");
}

export const format: Definition = {
  name: "format",
  summary: "lay out Turtle and TriG, keeping comments and order",
  writesRdf: true,
  ownsAllFlags: true,
  addFlags: (command) => {
    command
      .optionsGroup("Layout:")
      .option("--indent <tab|count>", "a tab, or so many spaces (default: from .editorconfig, or 4)", indent)
      .option("--width <columns>", "the room for a list on one line (default: from .editorconfig, or 100)", width)
      .option("--tidy-prefixes", "sort the opening prefixes, and remove the unused ones")
      .optionsGroup("Output:")
      .addOption(new Option("--check", "name each input that would change, and fail if any would").conflicts("output"))
      .addOption(new Option("--write", "rewrite each input in place").conflicts(["output", "check"]));
    addOutputFileFlag(command).optionsGroup("Input:").option("-I, --from <syntax>", "read turtle or trig", syntax);
    addDecodingFlags(command);
  },
  load: () => import("./run.js"),
};
