// The stages as the commands run them: on each block of records, between the core's reader and whatever takes them.

import type * as RDF from "@rdfjs/types";
import { Outcome } from "../../../assembly/faults.js";
import { Flag, RecordField } from "../../../assembly/layout.js";
import type { ReadOptions } from "../read/options.js";
import type { Scanner } from "../read/scanner.js";
import type { Instance } from "../runtime/instance.js";
import { XSD } from "../terms/terms.js";
import { canonicalForm, keptForm } from "./datatypes.js";
import { type FilterSettings, RecordFilter } from "./record-filter.js";

/** Plain data, which a worker can be sent. */
export interface StageSettings {
  /** Give literals their canonical forms. This comes first, so a filter sees those. */
  readonly canonical?: boolean | undefined;
  readonly filter?: FilterSettings | undefined;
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

function canonicalText(text: string, datatype: string): string {
  const name = datatype.startsWith(XSD) ? datatype.slice(XSD.length) : "";
  return canonicalForm(name, text) ?? keptForm(name, text);
}

/** The stages of one session. */
export class RecordStages {
  readonly #settings: StageSettings;
  #filter: RecordFilter | undefined;
  #isLax = false;

  constructor(settings: StageSettings) {
    this.#settings = settings;
  }

  /** Starts a document, and returns the options with which it must be read. */
  open<Options extends ReadOptions<RDF.BaseQuad>>(instance: Instance, options: Options): Options {
    const { canonical = false, filter } = this.#settings;
    if (this.#filter) this.#filter.sendTests(instance);
    else if (filter) this.#filter = new RecordFilter(instance, filter, canonical ? canonicalText : undefined);
    this.#isLax = Boolean(options.lax);
    return canonical ? { ...options, positions: true } : options;
  }

  /** Works on the block that `scanner` has just read, which then counts only the statements that are left. */
  run(instance: Instance, scanner: Scanner): void {
    const before = instance.core.statementCount();
    if (this.#settings.canonical) canonicalizeBlock(instance, this.#isLax);
    this.#filter?.run(instance);
    scanner.statements -= before - instance.core.statementCount();
  }
}
