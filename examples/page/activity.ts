// Runs a job in a worker, and shows its progress, its throughput and the button that cancels it.

import { byId } from "./dom.js";
import { formatBytes } from "./figures.js";
import {
  type Conversion,
  isRefusal,
  type Job,
  type Preview,
  type PreviewRequest,
  type Reply,
  type Update,
} from "./messages.js";

const cancelButton = byId<HTMLButtonElement>("cancel");
const progress = byId<HTMLProgressElement>("progress");

/** It starts with the page and serves one job after another, so that its code is ready and stays optimised. */
let worker = openWorker();
/** Hears how the running job is going, if there is one. */
let listener: ((update: Partial<Update>) => void) | undefined;
/** Whether the worker has failed, so that the next job needs a new one. */
let isBroken = false;
let previews = 0;
/** The preview that was last asked for, until it comes. The answer to any earlier one is dropped. */
let awaited: { request: PreviewRequest; show(preview: Preview): void } | undefined;

function hear(reply: Reply): void {
  if (!("preview" in reply)) listener?.(reply);
  else if (reply.serial === previews) {
    awaited?.show(reply.preview);
    awaited = undefined;
  }
}

function openWorker(): Worker {
  const opened = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  opened.addEventListener("message", ({ data }) => opened === worker && hear(data));
  opened.addEventListener("error", ({ message }) => {
    if (opened !== worker) return;
    isBroken = true;
    listener?.({ outcome: { kind: "failed", message: message || "The worker could not be started." } });
  });
  return opened;
}

export function showStatus(text: string, isFault = false): void {
  byId("activity").hidden = false;
  byId("status").textContent = text;
  byId("status").classList.toggle("fault", isFault);
}

function showProgress({ bytes, seconds, outcome }: Update, size: number): void {
  progress.value = outcome?.kind === "done" ? 1 : bytes / Math.max(size, 1);
  const figures = [bytes < size ? `${formatBytes(bytes)} of ${formatBytes(size)}` : formatBytes(size)];
  if (seconds > 0) figures.push(`${seconds.toFixed(2)} s`, `${formatBytes(bytes / seconds)}/s`);
  byId("throughput").textContent = figures.join(" · ");
  // A refused document was not read, so it has no progress to show.
  progress.hidden = byId("throughput").hidden = outcome !== undefined && isRefusal(outcome);
}

/** Where the results stand below the controls, as on a phone, scrolls down to them. */
export function revealActivity(): void {
  const activity = byId("activity");
  activity.scrollIntoView({ block: activity.offsetTop > byId("input").offsetTop ? "start" : "nearest" });
}

/** Asks for the start of a conversion, in place of any that was asked for before. A running job goes on. */
export function requestPreview(conversion: Conversion | undefined, show: (preview: Preview) => void): void {
  awaited = { request: { serial: ++previews, conversion }, show };
  worker.postMessage(awaited.request);
}

export function cancel(): void {
  worker.postMessage("cancel");
}

/** Starts a job in place of any that is running, which is then heard of no more. */
export function start(job: Job, onUpdate: (update: Update) => void): void {
  const { file } = job.input;
  let last: Update = { bytes: 0, seconds: 0, errors: 0, warnings: 0 };
  if (listener || isBroken) {
    worker.terminate();
    worker = openWorker();
    isBroken = false;
    if (awaited) worker.postMessage(awaited.request);
  }
  listener = (news): void => {
    last = { ...last, summary: undefined, ...news };
    showProgress(last, file.size);
    onUpdate(last);
    if (!last.outcome) return;
    listener = undefined;
    // A worker does not try again to load code that it has once failed to.
    if (last.outcome.kind === "failed") isBroken = true;
    if (document.activeElement === cancelButton) byId("choose").focus({ preventScroll: true });
    cancelButton.hidden = true;
  };
  worker.postMessage(job);

  showProgress(last, file.size);
  byId("name").textContent = file.name;
  byId("welcome").hidden = true;
  cancelButton.hidden = false;
  revealActivity();
}

cancelButton.addEventListener("click", cancel);
