// Does one job away from the page, and tells how it is going. Ridley yields as it reads, so "cancel" is heard.

import { ParseError, parseStream, type ReadOptions, WriteError } from "ridley";
import { addExcerpts } from "./excerpts.js";
import type { Job, Outcome, Update } from "./messages.js";
import { save } from "./saving.js";
import { Survey } from "./survey.js";

const UPDATE_MILLISECONDS = 100;

const cancellation = new AbortController();
const { signal } = cancellation;

function outcomeOf(error: unknown): Outcome {
  if (signal.aborted) return { kind: "cancelled" };
  if (error instanceof WriteError && error.code === "named-graph") {
    const message = "This syntax has no named graphs. Write TriG or N-Quads, or tick “Merge named graphs”.";
    return { kind: "failed", message };
  }
  return { kind: "failed", message: error instanceof Error ? error.message : String(error) };
}

async function run({ input: { file, ...settings }, output }: Job): Promise<void> {
  const survey = output ? undefined : new Survey();
  const start = performance.now();
  const state: Update = { bytes: 0, seconds: 0, errors: 0 };
  let nextUpdate = start;
  const post = (outcome?: Outcome): void => {
    postMessage({ ...state, summary: survey?.summarize(), outcome } satisfies Update);
    nextUpdate = performance.now() + UPDATE_MILLISECONDS;
  };
  const addError = (error: ParseError): void => {
    state.errors++;
    survey?.addError(error);
  };
  const options: ReadOptions = {
    ...settings,
    signal,
    onWarning: addError,
    onProgress({ bytes }): void {
      const now = performance.now();
      state.bytes = bytes;
      state.seconds = (now - start) / 1000;
      if (now >= nextUpdate) post();
    },
  };

  let outcome: Outcome = { kind: "done" };
  try {
    if (output) outcome.blob = await save(file, options, output);
    if (survey) {
      const quads = parseStream(file, { ...options, blankPrefix: "", onPrefix: survey.addPrefix.bind(survey) });
      for await (const batch of quads.batches()) survey.addQuads(batch);
    }
  } catch (error) {
    if (error instanceof ParseError) addError(error);
    outcome = outcomeOf(error);
  }
  // The errors are worth showing even if the file has since gone.
  await addExcerpts(file, survey?.problems ?? [], signal).catch(console.warn);
  post(outcome);
}

addEventListener("message", ({ data }: MessageEvent<Job | "cancel">) => {
  if (data === "cancel") cancellation.abort();
  else void run(data);
});
