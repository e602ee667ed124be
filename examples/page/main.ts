// Connects the page's controls to reading and saving.

import type { Format } from "ridley";
import sample from "../sample.ttl?raw";
import { cancel, showStatus, start } from "./activity.js";
import { byId } from "./dom.js";
import { formatAmount } from "./figures.js";
import type { Input, Output } from "./messages.js";
import { hideReport, showReport } from "./report.js";
import { convertedName, FORMATS, formatOfName, SYNTAXES } from "./syntaxes.js";

/** Long enough for any browser to have begun a download. */
const DOWNLOAD_MILLISECONDS = 60_000;

const chooser = byId<HTMLInputElement>("file");
const text = byId<HTMLTextAreaElement>("text");
const from = byId<HTMLSelectElement>("from");
const base = byId<HTMLInputElement>("base");
const lax = byId<HTMLInputElement>("lax");
const to = byId<HTMLSelectElement>("to");
const saveButton = byId<HTMLButtonElement>("save");

/** The document on show, as it was read. */
let current: Input | undefined;
let readAgain: (() => void) | undefined;
let isSaving = false;

/** `ownBase` is used unless another is given. */
function read(file: File, ownBase = ""): void {
  if (isSaving) {
    showStatus("Still saving. Wait, or cancel, before reading again.");
    return;
  }
  base.placeholder = ownBase || "None";
  readAgain = (): void => read(file, ownBase);
  current = {
    file,
    format: (from.value as Format | "") || formatOfName(file.name),
    baseIRI: base.value.trim() || ownBase || undefined,
    lax: lax.checked,
  };
  saveButton.disabled = true;
  hideReport();
  showStatus("Reading…");
  start({ input: current }, ({ summary, errors, outcome }) => {
    if (summary) showReport(summary, errors);
    saveButton.disabled = !outcome;
    if (outcome?.kind === "failed") showStatus(`Stopped. ${outcome.message}`, true);
    if (outcome?.kind === "cancelled") showStatus("Cancelled. The figures are for the part that was read.");
    if (outcome?.kind === "done") {
      const faults = errors > 0 ? formatAmount(errors, "error") : "no errors";
      showStatus(`Read ${formatAmount(summary?.statements ?? 0, "statement")}, with ${faults}.`, errors > 0);
    }
  });
}

function readFile(file: File): void {
  read(file, `file:///${encodeURIComponent(file.name)}`);
}

function readText(): void {
  read(new File([text.value], "Pasted text"));
}

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

async function save(input: Input): Promise<void> {
  const format = to.value as Format;
  const gzip = byId<HTMLInputElement>("gzip").checked;
  const suggestedName = convertedName(input.file.name, format, gzip);
  const handle = await window.showSaveFilePicker?.({ suggestedName });
  const name = handle?.name ?? suggestedName;
  const output: Output = { format, gzip, handle, dropGraphs: byId<HTMLInputElement>("drop-graphs").checked };
  isSaving = true;
  showStatus(`Saving ${name}…`);
  start({ input, output }, ({ errors, outcome }) => {
    isSaving = !outcome;
    if (outcome?.kind === "failed") showStatus(`Not saved. ${outcome.message}`, true);
    if (outcome?.kind === "cancelled") showStatus("Cancelled. Nothing was saved.");
    if (outcome?.kind === "done") {
      if (outcome.blob) download(outcome.blob, name);
      const faults = errors > 0 ? `, with ${formatAmount(errors, "error")} skipped or repaired` : "";
      showStatus(`Saved ${name}${faults}.`, errors > 0);
    }
  });
}

for (const select of [from, to]) select.append(...FORMATS.map((format) => new Option(SYNTAXES[format].title, format)));
to.value = "nquads";
byId("save-note").textContent = window.showSaveFilePicker
  ? "The result is written to disk as it is made."
  : "This browser holds the whole result until it is downloaded.";

byId("choose").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => {
  if (chooser.files?.[0]) readFile(chooser.files[0]);
  // So that the same file can be chosen again once it is mended.
  chooser.value = "";
});
byId("read").addEventListener("click", readText);
text.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) readText();
});
byId("sample").addEventListener("click", () => {
  text.value = sample;
  readText();
});
for (const setting of [from, base, lax]) setting.addEventListener("change", () => readAgain?.());

addEventListener("submit", (event) => event.preventDefault());
byId("output").addEventListener("submit", () => {
  if (!current || isSaving) return;
  save(current).catch((error: Error) => {
    // The user closed the dialog.
    if (error.name !== "AbortError") showStatus(`Not saved. ${error.message}`, true);
  });
});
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
