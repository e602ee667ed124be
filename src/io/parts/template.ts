// The paths of parts: a template in which `{}` stands for a part's number, and the old files that fit it.

import { lstatSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, sep } from "node:path";
import { withFile } from "../open/file-error.js";
import { hasCode } from "../output/disk.js";

export const PLACEHOLDER = "{}";
const DIGITS = 6;
const NOT_THERE = ["ENOENT", "ENOTDIR"];

/** The result of `look`, unless what it looks at is not there. */
function ifThere<Result>(path: string, look: () => Result): Result | undefined {
  return withFile("write", path, () => {
    try {
      return look();
    } catch (error) {
      if (!hasCode(error, NOT_THERE)) throw error;
      return undefined;
    }
  });
}

export function partPath(template: string, number: number): string {
  return template.replaceAll(PLACEHOLDER, `${number}`.padStart(DIGITS, "0"));
}

/** The text before the first `{}`, as the folder that no number changes, with its final slash, and the rest. */
function headOf(template: string): [folder: string, lead: string] {
  const head = template.slice(0, template.indexOf(PLACEHOLDER));
  const end = Math.max(head.lastIndexOf("/"), head.lastIndexOf(sep)) + 1;
  return [head.slice(0, end), head.slice(end)];
}

/** The paths that exist and fit the template, in the order of their numbers. */
export function oldParts(template: string): string[] {
  const [folder, lead] = headOf(template);
  const numbers = new Set<number>();
  for (const name of ifThere(folder || ".", () => readdirSync(folder || ".")) ?? []) {
    const digits = name.startsWith(lead) ? (/^\d{1,15}/.exec(name.slice(lead.length))?.[0] ?? "") : "";
    // The template may go on with digits of its own.
    for (let length = DIGITS; length <= digits.length; length++) numbers.add(Number(digits.slice(0, length)));
  }
  return [...numbers]
    .sort((left, right) => left - right)
    .map((number) => partPath(template, number))
    .filter((path) => ifThere(path, () => lstatSync(path)));
}

/** Removes an old part, and the numbered folders that this leaves empty. */
export function removePart(template: string, path: string): void {
  withFile("write", path, () => rmSync(path, { force: true }));
  const [fixed] = headOf(template);
  try {
    for (let folder = dirname(path); folder.length > fixed.length && folder !== "."; folder = dirname(folder)) {
      rmdirSync(folder);
    }
  } catch {
    // The folder holds something else.
  }
}
