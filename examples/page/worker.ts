// Does one job away from the page, and tells how it is going. Ridley yields as it reads, so "cancel" is heard.

import { ParseError, type Progress } from "ridley";
import { wellKnownPrefixes } from "../../src/cli/well-known-prefixes.js";
import { inPageTerms } from "./findings.js";
import { Matching } from "./matching.js";
import { type Job, type Outcome, RefusalError, type Summary, type Update } from "./messages.js";
import { openDocument } from "./opening.js";
import { save } from "./saving.js";
import { Survey } from "./survey.js";

const PROGRESS_MILLISECONDS = 100;
/** Drawing the figures takes time from reading, so they are renewed less often than the progress bar. */
const SUMMARY_MILLISECONDS = 1000;
/** Summing up long lists is slow. At least this many times as long is spent on reading. */
const READING_SHARE = 20;

const cancellation = new AbortController();
const state: Update = { bytes: 0, seconds: 0, errors: 0, warnings: 0 };
let start = 0;
let nextProgress = 0;

function post(update: Partial<Update> = {}): void {
  postMessage({ ...state, ...update } satisfies Update);
}

function noteProgress({ bytes }: Progress): void {
  const now = performance.now();
  state.bytes = bytes;
  state.seconds = (now - start) / 1000;
  if (now < nextProgress) return;
  nextProgress = now + PROGRESS_MILLISECONDS;
  post();
}

function outcomeOf(error: unknown): Outcome {
  if (error instanceof RefusalError) return error.refusal;
  if (cancellation.signal.aborted) return { kind: "cancelled" };
  const message = inPageTerms(error instanceof Error ? error.message : String(error));
  return { kind: error instanceof ParseError ? "stopped" : "failed", message };
}

async function runSurvey(survey: Survey, syntax: string | undefined): Promise<Partial<Update>> {
  let nextSummary = start + SUMMARY_MILLISECONDS;
  const summarize = (): Summary => {
    state.errors = survey.findings.errors;
    state.warnings = survey.findings.warnings;
    return { ...survey.summarize(), syntax };
  };
  const follow = (progress: Progress): void => {
    noteProgress(progress);
    const now = performance.now();
    if (now < nextSummary) return;
    post({ summary: summarize() });
    nextSummary = now + Math.max(SUMMARY_MILLISECONDS, READING_SHARE * (performance.now() - now));
  };
  const outcome = await survey.run(follow).then((): Outcome => ({ kind: "done" }), outcomeOf);
  if (outcome.kind === "done" || outcome.kind === "stopped") {
    const summary = summarize();
    if (survey.lacksFirst(summary.statements)) {
      post({ summary });
      // The counts stand, even if this is cancelled.
      await survey.completeFirst(summary.statements).catch(outcomeOf);
    }
  }
  return { summary: summarize(), outcome };
}

async function run({ input, output }: Job): Promise<Partial<Update>> {
  start = performance.now();
  const [[syntax, options], wellKnown] = await Promise.all([openDocument(input, cancellation), wellKnownPrefixes()]);
  const matching = new Matching(input, wellKnown);
  if (!output) return runSurvey(new Survey(input.file, options, matching, wellKnown), syntax.name && syntax.title);
  const match = matching.patterns();
  matching.requirePrefixes();
  const blob = await save(
    input.file,
    { ...options, match, onProgress: noteProgress, onWarning: () => state.errors++ },
    output,
  );
  return { outcome: { kind: "done", blob } };
}

addEventListener("message", ({ data }: MessageEvent<Job | "cancel">) => {
  if (data === "cancel") cancellation.abort();
  else run(data).then(post, (error) => post({ outcome: outcomeOf(error) }));
});
