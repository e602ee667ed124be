// Connects the page's controls to reading.

import { choices } from "../../src/core/internal/errors.js";
import { SYNTAXES } from "../../src/core/internal/syntaxes.js";
import sample from "../sample.ttl?raw";
import { cancel, revealActivity, showStatus, start } from "./activity.js";
import { isSaving, type Offer, offerToSave } from "./converter.js";
import { byId } from "./dom.js";
import { formatAmount } from "./figures.js";
import { type Input, isRefusal, type Outcome, type Refusal, type Update } from "./messages.js";
import { hideReport, showReport } from "./report.js";

const text = byId<HTMLTextAreaElement>("text");
const from = byId<HTMLSelectElement>("from");
const base = byId<HTMLInputElement>("base");
const lax = byId<HTMLInputElement>("lax");
const pattern = byId<HTMLInputElement>("pattern");

const contexts = new Map<string, string>();
/** The URL of the context that the user is being asked for. */
let wantedContext = "";
/** The pattern with which the document on show was read. */
let appliedPattern = "";
let readAgain: (() => void) | undefined;

function showRefusal(refusal: Refusal): void {
  hideReport();
  showStatus(refusal.message, true);
  byId("filter").hidden = refusal.kind !== "bad-pattern";
  pattern.ariaInvalid = String(refusal.kind === "bad-pattern");
  byId("context").hidden = refusal.kind !== "missing-context";
  if (refusal.kind === "missing-context") wantedContext = refusal.url;
}

function describeReading(input: Input, { summary, errors, warnings }: Update): string {
  const faults = [errors > 0 ? formatAmount(errors, "error") : "no errors"];
  if (warnings > 0) faults.push(formatAmount(warnings, "warning"));
  const amount = formatAmount(summary?.statements ?? 0, input.pattern ? "matching statement" : "statement");
  const doubt = summary?.patternDoubt ? ` The pattern ${summary.patternDoubt}.` : "";
  return `${input.pattern ? "Found" : "Read"} ${amount}, with ${faults.join(" and ")}.${doubt}`;
}

function showOutcome(input: Input, outcome: Outcome, update: Update): void {
  if (isRefusal(outcome)) showRefusal(outcome);
  else if (outcome.kind === "done") showStatus(describeReading(input, update), update.errors > 0);
  else if (outcome.kind === "cancelled") showStatus("Cancelled. The figures are for the part that was read.");
  else if (outcome.kind === "stopped") showStatus("Stopped at an error. The figures are for the part before it.", true);
  else showStatus(`Stopped. ${outcome.message}`, true);
}

/** What can be saved after a reading, or why nothing can. */
function offerAfter(input: Input, { kind }: Outcome, { summary, errors }: Update): Offer | string {
  if (kind === "stopped") return `To save, mend the error${input.lax ? "" : " or tick “Go on past errors”"}.`;
  const hasContent = kind === "cancelled" || (kind === "done" && summary?.statements !== 0);
  if (!summary || !hasContent) return "There is nothing to save.";
  return {
    input: { ...input, patternPrefixes: summary.patternPrefixes },
    hasGraphs: summary.lists.graphs.length > 0,
    errors: kind === "done" ? errors : undefined,
  };
}

/** `ownBase` is used unless another is given. */
function read(file: File, ownBase = ""): void {
  if (isSaving()) {
    showStatus("Still saving. Wait, or cancel, before reading again.");
    return;
  }
  base.placeholder = ownBase || "None";
  readAgain = (): void => read(file, ownBase);
  appliedPattern = pattern.value.trim();
  const input: Input = {
    file,
    format: from.value || undefined,
    baseIRI: base.value.trim() || ownBase || undefined,
    lax: lax.checked,
    pattern: appliedPattern,
    patternPrefixes: new Map(),
    contexts,
  };
  offerToSave("Wait until the document is read, or cancel.");
  hideReport();
  pattern.ariaInvalid = "false";
  byId("unfilter").hidden = appliedPattern === "";
  byId("context").hidden = true;
  showStatus("Reading…");
  start({ input }, (update) => {
    const { summary, outcome } = update;
    if (summary) {
      const isFirst = byId("report").hidden;
      byId("filter").hidden = false;
      showReport(summary, update);
      // Until now, the page may have been too short to scroll so far.
      if (isFirst) revealActivity();
    }
    if (!outcome) return;
    showOutcome(input, outcome, update);
    offerToSave(offerAfter(input, outcome, update));
  });
}

/** A new document is shown whole, as the pattern of the last one may not fit it. */
function readNew(file: File, ownBase?: string): void {
  if (!isSaving()) pattern.value = "";
  read(file, ownBase);
}

function readFile(file: File): void {
  readNew(file, `file:///${encodeURIComponent(file.name)}`);
}

function readText(): void {
  readNew(new File([text.value], "Pasted text"));
}

function applyPattern(): void {
  if (pattern.value.trim() !== appliedPattern) readAgain?.();
}

async function takeContext(file: File): Promise<void> {
  const json = await file.text();
  const parsed = await new Response(json).json().catch(() => undefined);
  if (parsed?.["@context"] === undefined) {
    showStatus(`${file.name} is not JSON with the key @context. Choose the file of <${wantedContext}>.`, true);
    return;
  }
  contexts.set(wantedContext, json);
  readAgain?.();
}

/** Has a button open the dialog of a hidden file input. */
function connectChooser(buttonId: string, inputId: string, take: (file: File) => unknown): void {
  const chooser = byId<HTMLInputElement>(inputId);
  byId(buttonId).addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    if (chooser.files?.[0]) take(chooser.files[0]);
    // So that the same file can be chosen again once it is mended.
    chooser.value = "";
  });
}

from.append(...SYNTAXES.map(({ title, name }) => new Option(title, name)));
byId("syntaxes").textContent = choices(SYNTAXES.map(({ title }) => title));

connectChooser("choose", "file", readFile);
connectChooser("choose-context", "context-file", takeContext);
byId("read").addEventListener("click", readText);
text.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) readText();
});
byId("sample").addEventListener("click", () => {
  text.value = sample;
  readText();
});
for (const setting of [from, base, lax]) setting.addEventListener("change", () => readAgain?.());
// Leaving the box applies it too, so that Save never uses another pattern than the one on show.
for (const type of ["change", "submit"]) byId("filter").addEventListener(type, applyPattern);
byId("unfilter").addEventListener("click", () => {
  pattern.value = "";
  pattern.focus();
  applyPattern();
});

addEventListener("submit", (event) => event.preventDefault());
addEventListener("keydown", ({ key }) => {
  if (key === "Escape") cancel();
});

addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  readFile(file);
});
