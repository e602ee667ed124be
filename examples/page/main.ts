// Connects the page's controls to reading.

import { choices } from "../../src/core/internal/errors.js";
import { SYNTAXES } from "../../src/core/internal/syntaxes.js";
import sample from "../sample.ttl?raw";
import { cancel, revealActivity, showStatus, start } from "./activity.js";
import { askForContext, forgetContexts, givenContexts, takeContext } from "./contexts.js";
import { isSaving, type Offer, offerToPreview, offerToSave } from "./converter.js";
import { byId } from "./dom.js";
import { ENCODINGS } from "./encodings.js";
import { formatAmount } from "./figures.js";
import { type Input, isRefusal, type Outcome, type Refusal, type Summary, type Update } from "./messages.js";
import { hideReport, onEntryChosen, showReport } from "./report.js";

const text = byId<HTMLTextAreaElement>("text");
const from = byId<HTMLSelectElement>("from");
const base = byId<HTMLInputElement>("base");
const encoding = byId<HTMLSelectElement>("encoding");
const lax = byId<HTMLInputElement>("lax");
const pattern = byId<HTMLInputElement>("pattern");

/** The pattern with which the document on show was read. */
let appliedPattern = "";
let readAgain: (() => void) | undefined;

function showRefusal(refusal: Refusal): void {
  hideReport();
  showStatus(refusal.message, true);
  byId("filter").hidden = refusal.kind !== "bad-pattern";
  pattern.ariaInvalid = String(refusal.kind === "bad-pattern");
  if (refusal.kind === "missing-context") askForContext(true, refusal.url);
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

function offerOf(input: Input, { patternPrefixes, naming, lists }: Summary, errors?: number): Offer {
  return { input: { ...input, patternPrefixes }, naming, hasGraphs: lists.graphs.length > 0, errors };
}

/** What can be saved after a reading, or why nothing can. */
function offerAfter(input: Input, { kind }: Outcome, { summary, errors }: Update): Offer | string {
  if (kind === "stopped") return `To save, mend the error${input.lax ? "" : " or tick “Go on past errors”"}.`;
  const hasContent = kind === "cancelled" || (kind === "done" && summary?.statements !== 0);
  if (!summary || !hasContent) return "There is nothing to save.";
  return offerOf(input, summary, kind === "done" ? errors : undefined);
}

/** Pasted text has no base of its own, and is always in UTF-8, whatever an XML declaration in it says. */
function read(file: File, isPasted: boolean): void {
  if (isSaving()) {
    showStatus("Still saving. Wait, or cancel, before reading again.");
    return;
  }
  const ownBase = isPasted ? "" : `file:///${encodeURIComponent(file.name)}`;
  base.placeholder = ownBase || "None";
  readAgain = (): void => read(file, isPasted);
  appliedPattern = pattern.value.trim();
  const input: Input = {
    file,
    format: from.value || undefined,
    baseIRI: base.value.trim() || ownBase || undefined,
    encoding: isPasted ? "utf-8" : encoding.value || undefined,
    lax: lax.checked,
    pattern: appliedPattern,
    patternPrefixes: new Map(),
    ...givenContexts(),
  };
  offerToSave("Wait until the document is read, or cancel.");
  hideReport();
  pattern.ariaInvalid = "false";
  byId("unfilter").hidden = appliedPattern === "";
  askForContext(false);
  showStatus("Reading…");
  start({ input }, (update) => {
    const { summary, outcome } = update;
    if (summary) {
      const isFirst = byId("report").hidden;
      byId("filter").hidden = false;
      showReport(summary, update);
      // Until now, the page may have been too short to scroll so far.
      if (isFirst) revealActivity();
      if (isFirst && !outcome) offerToPreview(offerOf(input, summary));
    }
    if (!outcome) return;
    showOutcome(input, outcome, update);
    offerToSave(offerAfter(input, outcome, update));
  });
}

/** A new document is shown whole, as the pattern of the last one may not fit it. */
function readNew(file: File, isPasted: boolean): void {
  if (!isSaving()) pattern.value = "";
  read(file, isPasted);
}

function readFile(file: File): void {
  readNew(file, false);
}

function readText(): void {
  readNew(new File([text.value], "Pasted text"), true);
}

function applyPattern(): void {
  if (pattern.value.trim() !== appliedPattern) readAgain?.();
}

function filterBy(chosen: string): void {
  if (!isSaving()) pattern.value = chosen;
  readAgain?.();
  // The entry that had the focus is gone. The pattern's box would bring up a phone's keyboard.
  byId("unfilter").focus({ preventScroll: true });
}

/** Has buttons open the dialog of a hidden file input. */
function connectChooser(buttonIds: string[], inputId: string, take: (file: File) => unknown): void {
  const chooser = byId<HTMLInputElement>(inputId);
  for (const id of buttonIds) byId(id).addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    if (chooser.files?.[0]) take(chooser.files[0]);
    // So that the same file can be chosen again once it is mended.
    chooser.value = "";
  });
}

from.append(...SYNTAXES.map(({ title, name }) => new Option(title, name)));
encoding.append(...[...ENCODINGS].map(([label, title]) => new Option(title, label)));
byId("syntaxes").textContent = choices(SYNTAXES.map(({ title }) => title));

connectChooser(["choose"], "file", readFile);
connectChooser(["choose-context", "add-context"], "context-file", async (file) => {
  if (await takeContext(file)) readAgain?.();
});
byId("forget-contexts").addEventListener("click", () => {
  forgetContexts();
  readAgain?.();
});
onEntryChosen(filterBy);
byId("read").addEventListener("click", readText);
text.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) readText();
});
byId("sample").addEventListener("click", () => {
  text.value = sample;
  readText();
});
for (const setting of [from, encoding, base, lax]) setting.addEventListener("change", () => readAgain?.());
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
