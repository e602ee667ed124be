// What `ridley sort` does with the shared flags, and when its own have no effect.

import { hasOutputWord } from "../../shared/flags/idle-flags.js";
import { REBASE } from "../../shared/flags/option-words.js";
import type { Purpose } from "../../shared/flags/purpose.js";
import { choosesSubjects } from "../../shared/flags/selection-values.js";
import type { SortFlags } from "./flags.js";
import type { SortOrder } from "./orders.js";

/** TriG with no named graph is Turtle. */
export function defaultFormatOf(order: SortOrder): string {
  return order === "pretty" ? "trig" : "nquads";
}

export function purposeOf(flags: SortFlags, order: SortOrder): Purpose {
  const isInPlace = Boolean(flags.check || flags.write);
  const isCanonical = order === "rdfc";
  const isRelative = isInPlace || flags.relativeTo !== undefined || flags.base === REBASE;
  const isVerbatim = flags.verbatim || hasOutputWord(flags, "verbatim");
  const needsModel = isInPlace || isCanonical || flags.stableLabels;
  const inMemory = "this sort is all in memory: only one such as -c SPO -O nquads can use the disk";
  return {
    isInPlace,
    defaultFormat: defaultFormatOf(order),
    uses: isCanonical ? ["--drop-graphs"] : [],
    whyLabelsChange: (syntax) => {
      if (isCanonical || flags.stableLabels)
        return `${isCanonical ? "-c rdfc" : "--stable-labels"} gives them new labels`;
      return syntax.isLines || flags.shard ? undefined : `sorted ${syntax.title} may drop or change their labels`;
    },
    verdicts: (syntax) => [
      ["--stable-labels", flags.stableLabels, isCanonical && "-c rdfc gives canonical labels already"],
      ["--drop-comments", flags.dropComments, !isInPlace && "it is for --write: other output never has comments"],
      ["--temp-dir", flags.tempDir, (needsModel || !syntax?.isLines) && !choosesSubjects(flags) && inMemory],
      ["--level", flags.level, flags.check && "--check writes nothing: use --write"],
      ["--verbatim", isVerbatim, "sorting keeps no spellings: to keep them, use ridley format"],
      ["--root", flags.root, !isRelative && "no IRI is written as a relative one: add --relative-to"],
    ],
  };
}
