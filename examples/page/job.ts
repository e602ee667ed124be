// Surveys or converts one document, and tells how that is going.

import { ParseError, type Progress } from "ridley";
import { wellKnownPrefixes } from "../../src/patterns/well-known-prefixes.js";
import { inPageTerms } from "./hints.js";
import { Matching } from "./matching.js";
import { type Conversion, type Job, type Outcome, type Preview, RefusalError, type Update } from "./messages.js";
import { openDocument } from "./opening.js";
import { prefixesInUse, writeStart } from "./output-start.js";
import { save } from "./saving.js";
import { Survey } from "./survey.js";
import type { Writing } from "./writing.js";

const PROGRESS_MILLISECONDS = 200;
/** Drawing the figures takes time from reading, so they are renewed less often than the progress bar. */
const SUMMARY_MILLISECONDS = 1000;
/** Summing up long lists is slow. At least this many times as long is spent on reading. */
const READING_SHARE = 20;

const wellKnownLoaded = wellKnownPrefixes();

function messageOf(error: unknown): string {
  return inPageTerms(error instanceof Error ? error.message : String(error));
}

async function prepareWriting({ input, output }: Conversion, cancellation: AbortController): Promise<Writing> {
  const [, options] = await openDocument(input, cancellation);
  const matching = new Matching(input, await wellKnownLoaded);
  const writing = { file: input.file, options: { ...options, match: matching.patterns() }, output };
  matching.requirePrefixes();
  return { ...writing, prefixes: await prefixesInUse(writing) };
}

/** Never rejects. */
export function makePreview(conversion: Conversion, cancellation: AbortController): Promise<Preview> {
  return prepareWriting(conversion, cancellation)
    .then(writeStart)
    .catch((error) => ({ fault: messageOf(error) }));
}

export class RunningJob {
  readonly cancellation = new AbortController();
  readonly #job: Job;
  readonly #report: (update: Update) => void;
  readonly #state: Update = { bytes: 0, seconds: 0, errors: 0, warnings: 0 };
  readonly #start = performance.now();
  #nextProgress = 0;

  constructor(job: Job, report: (update: Update) => void) {
    this.#job = job;
    this.#report = report;
  }

  /** Never rejects: the last update has the outcome. */
  async run(): Promise<void> {
    this.#post(await this.#work().catch((error) => ({ outcome: this.#outcomeOf(error) })));
  }

  async #work(): Promise<Partial<Update>> {
    const { input, output } = this.#job;
    if (output) {
      const writing = await prepareWriting({ input, output }, this.cancellation);
      const onWarning = (): void => void this.#state.errors++;
      const options = { ...writing.options, onProgress: this.#noteProgress, onWarning };
      return { outcome: { kind: "done", ...(await save({ ...writing, options })) } };
    }
    const wellKnown = await wellKnownLoaded;
    const [syntax, options] = await openDocument(input, this.cancellation);
    const survey = new Survey(input.file, options, new Matching(input, wellKnown), wellKnown);
    return this.#survey(survey, syntax.name && syntax.title).finally(() => survey.close());
  }

  async #survey(survey: Survey, syntax: string | undefined): Promise<Partial<Update>> {
    const figures = (): Partial<Update> => {
      const { errors, warnings } = survey.findings;
      return { errors, warnings, summary: { ...survey.summarize(), syntax } };
    };
    let nextSummary = this.#start + SUMMARY_MILLISECONDS;
    const follow = (progress: Progress): void => {
      this.#noteProgress(progress);
      const now = performance.now();
      if (now < nextSummary) return;
      this.#post(figures());
      nextSummary = now + Math.max(SUMMARY_MILLISECONDS, READING_SHARE * (performance.now() - now));
    };
    const outcome = await survey.run(follow).then((): Outcome => ({ kind: "done" }), this.#outcomeOf);
    if ((outcome.kind === "done" || outcome.kind === "stopped") && survey.lacksFirst) {
      this.#post(figures());
      // The counts stand, even if this is cancelled.
      await survey.completeFirst().catch(this.#outcomeOf);
    }
    return { ...figures(), outcome };
  }

  #post(update: Partial<Update> = {}): void {
    this.#report({ ...this.#state, ...update });
  }

  readonly #noteProgress = ({ bytes }: Progress): void => {
    const now = performance.now();
    this.#state.bytes = bytes;
    this.#state.seconds = (now - this.#start) / 1000;
    if (now < this.#nextProgress) return;
    this.#nextProgress = now + PROGRESS_MILLISECONDS;
    this.#post();
  };

  readonly #outcomeOf = (error: unknown): Outcome => {
    if (error instanceof RefusalError) return error.refusal;
    if (this.cancellation.signal.aborted) return { kind: "cancelled" };
    return { kind: error instanceof ParseError ? "stopped" : "failed", message: messageOf(error) };
  };
}
