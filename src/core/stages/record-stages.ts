// The stages as the commands run them: on each block of records, between the core's reader and whatever takes them.

import type { BlockStage } from "../read/block-reader.js";
import { XSD } from "../terms/terms.js";
import { canonicalForm, keptForm } from "./datatypes.js";
import { loadLanguages } from "./filter-steps.js";
import { literalsStage } from "./literals.js";
import { type FilterSettings, RecordFilter, type Respell } from "./record-filter.js";
import { type SkolemSettings, skolemStage } from "./skolemize.js";

/** Plain data, which a worker can be sent. */
export interface StageSettings {
  /** Give literals their canonical forms. This comes first, so a filter sees those. */
  readonly canonical?: boolean | undefined;
  readonly filter?: FilterSettings | undefined;
  /** The language tags to keep, as in the reading option. */
  readonly languages?: readonly string[] | undefined;
  /** Give blank nodes IRIs. This comes last, so that selection sees the blank nodes. */
  readonly skolem?: SkolemSettings | undefined;
}

/** The `Respell` for a filter that comes after the stage of canonical forms. */
export function canonicalText(text: string, datatype: string): string {
  const name = datatype.startsWith(XSD) ? datatype.slice(XSD.length) : "";
  return canonicalForm(name, text) ?? keptForm(name, text);
}

function filterStage(settings: FilterSettings, respell: Respell | undefined): BlockStage {
  let filter: RecordFilter | undefined;
  return {
    open(instance, options): typeof options {
      if (filter) filter.update(instance);
      else filter = new RecordFilter(instance, settings, respell);
      return options;
    },
    run: (instance) => filter?.run(instance),
  };
}

function languagesStage(languages: readonly string[]): BlockStage {
  let filter = 0;
  return {
    open(instance, options): typeof options {
      filter ||= loadLanguages(instance, languages);
      return options;
    },
    run({ core }): void {
      for (let next = core.recordsStart(); next !== 0; ) next = core.filterRecords(filter, next, 0);
    },
  };
}

/** The stages for one reader, in their order. A bundle that never calls this holds none of their code. */
export function stagesFor({ canonical, filter, languages, skolem }: StageSettings): BlockStage[] {
  const stages = canonical ? [literalsStage()] : [];
  if (filter) stages.push(filterStage(filter, canonical ? canonicalText : undefined));
  if (languages) stages.push(languagesStage(languages));
  if (skolem) stages.push(skolemStage(skolem));
  return stages;
}
