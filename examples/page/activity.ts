// Runs a job in a worker, and shows its progress, its throughput and the button that cancels it.

import { byId } from "./dom.js";
import { formatBytes } from "./figures.js";
import { isRefusal, type Job, type Outcome, type Update } from "./messages.js";

const cancelButton = byId<HTMLButtonElement>("cancel");
const progress = byId<HTMLProgressElement>("progress");

let worker: Worker | undefined;

export function showStatus(text: string, isFault = false): void {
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

function stop(): void {
  worker?.terminate();
  worker = undefined;
}

/** Where the results stand below the controls, as on a phone, scrolls down to them. */
export function revealActivity(): void {
  const activity = byId("activity");
  activity.scrollIntoView({ block: activity.offsetTop > byId("input").offsetTop ? "start" : "nearest" });
}

export function cancel(): void {
  worker?.postMessage("cancel");
}

/** Starts a job in place of any that is running, which is then heard of no more. */
export function start(job: Job, onUpdate: (update: Update) => void): void {
  const { file } = job.input;
  let last: Update = { bytes: 0, seconds: 0, errors: 0, warnings: 0 };
  stop();
  const started = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker = started;
  const hear = (update: Update): void => {
    if (worker !== started) return;
    last = update;
    showProgress(update, file.size);
    onUpdate(update);
    if (!update.outcome) return;
    stop();
    if (document.activeElement === cancelButton) byId("choose").focus({ preventScroll: true });
    cancelButton.hidden = true;
  };
  started.addEventListener("message", ({ data }) => hear(data));
  started.addEventListener("error", ({ message }) => {
    const outcome: Outcome = { kind: "failed", message: message || "The worker could not be started." };
    hear({ ...last, summary: undefined, outcome });
  });
  started.postMessage(job);

  showProgress(last, file.size);
  byId("name").textContent = file.name;
  byId("welcome").hidden = true;
  byId("activity").hidden = cancelButton.hidden = false;
  revealActivity();
}

cancelButton.addEventListener("click", cancel);
