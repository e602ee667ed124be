// The stages as the commands run them: on each block of records, between the core's reader and whatever takes them.

import { Outcome } from "../../../assembly/faults.js";
import { Flag, RecordField } from "../../../assembly/layout.js";
import type { BlockStage } from "../read/block-reader.js";
import type { Instance } from "../runtime/instance.js";
import { XSD } from "../terms/terms.js";
import { canonicalForm, keptForm } from "./datatypes.js";
import { loadLanguages } from "./filter-steps.js";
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

/** Respells the block's literals, and adds a fault for each invalid one. Unless `isLax`, the block ends at the first. */
function canonicalizeBlock(instance: Instance, isLax: boolean): void {
  const { core } = instance;
  const found = core.foundLiteral();
  for (let at = core.findLiteral(core.recordsStart()); at !== 0; at = core.findLiteral(at + RecordField.Size)) {
    const name = instance.termText(found + RecordField.Predicate);
    const text = instance.termText(found + RecordField.Object);
    const form = canonicalForm(name, text);
    const spelling = form ?? keptForm(name, text);
    if (spelling !== text) core.respellLiteral(at, ...instance.send(spelling));
    if (form === undefined && (instance.wordAt(at + RecordField.Flags) & Flag.Annotation) === 0) {
      // An annotation only repeats the literal of the statement before it.
      core.blameLiteral(at, isLax ? Outcome.Kept : Outcome.Stopped, ...instance.send(`${name} ${text}`));
    }
  }
}

/** The `Respell` for a filter that comes after the stage of canonical forms. */
export function canonicalText(text: string, datatype: string): string {
  const name = datatype.startsWith(XSD) ? datatype.slice(XSD.length) : "";
  return canonicalForm(name, text) ?? keptForm(name, text);
}

function canonStage(): BlockStage {
  let isLax = false;
  return {
    open(_, options): typeof options {
      isLax = Boolean(options.lax);
      return { ...options, positions: true };
    },
    prepare: (instance) => canonicalizeBlock(instance, isLax),
  };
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
  const stages = canonical ? [canonStage()] : [];
  if (filter) stages.push(filterStage(filter, canonical ? canonicalText : undefined));
  if (languages) stages.push(languagesStage(languages));
  if (skolem) stages.push(skolemStage(skolem));
  return stages;
}
