// Shares `--max-memory` between choosing subjects and sorting, which go on at the same time.

import { defaultMemory } from "../../../io/default-memory.js";
import { choosesSubjects, type SubjectFlags } from "./selection-values.js";

/** The flags, with half of the memory for each if they choose subjects. */
export function sharingMemory<Given extends SubjectFlags>(flags: Given): Given {
  if (!choosesSubjects(flags)) return flags;
  return { ...flags, maxMemory: Math.ceil((flags.maxMemory ?? defaultMemory()) / 2) };
}
