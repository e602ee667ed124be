// The parser: chunks of JSON-LD go in, and events come out for the encoder. Every fault is given its place here.

import type * as RDF from "@rdfjs/types";
import type { Caret, ParseErrorDetails, ReadOptions } from "ridley";
import type { Wording } from "../../core/internal/errors.js";
import type { Feed } from "../../core/internal/input.js";
import type { EncodedSource, EventParser, ReadExtras } from "../../core/internal/reading.js";
import { ReadOption, Status } from "../../core/internal/records.js";
import { Bases } from "../context/bases.js";
import { Contexts } from "../context/contexts.js";
import { Pending, RemoteContexts } from "../context/remote.js";
import { Flaw } from "../flaw.js";
import { STARVED } from "../json/scalars.js";
import { Skimmer } from "../json/skimmer.js";
import { TextWindow } from "../json/window.js";
import { Expansion } from "./expansion.js";
import { FastPath } from "./fast-path.js";
import { Findings } from "./findings.js";
import { Limits } from "./limits.js";
import { Members } from "./members.js";
import { Scout } from "./scout.js";
import { standAlone } from "./skipped.js";

export class JsonLdReader implements EventParser {
  waiting: Promise<void> | undefined;
  readonly #events: EncodedSource;
  readonly #isLax: boolean;
  readonly #savesSkipped: boolean;
  readonly #needsToWait: boolean;
  readonly #feed: Feed;
  readonly #window: TextWindow;
  readonly #findings: Findings;
  readonly #members: Members;
  readonly #contexts: Contexts;
  /** The option `expandContext`, until it has been applied. */
  #expandContext: ReadOptions["expandContext"];
  readonly #scout: Scout;
  /** Whether it has stopped short of the end of the bytes at hand. */
  #isPaused = false;
  /** Follows the text of a step that lacked some, until it has seen that end. */
  #lookout: Skimmer | undefined;
  /** How many bytes that step had, and how many of its bytes have been followed. */
  #tried = 0;
  #skimmed = 0;

  constructor(feed: Feed, events: EncodedSource, options: ReadOptions<RDF.BaseQuad>, extras: ReadExtras) {
    const keepsRelative = ((extras.bits ?? 0) & (ReadOption.KeepRelative | ReadOption.Relative)) !== 0;
    const isUnresolved = ((extras.bits ?? 0) & ReadOption.Relative) !== 0;
    const bases = new Bases((isUnresolved ? "" : options.baseIRI) || (keepsRelative ? "" : undefined));
    const contexts = new Contexts(bases, new RemoteContexts(options));
    const window = new TextWindow(feed, extras.onFault !== undefined);
    const findings = new Findings(events, window, options.positions ?? false, extras);
    const expansion = new Expansion(window, contexts, bases, findings, options);
    this.#feed = feed;
    this.#events = events;
    this.#isLax = options.lax ?? false;
    this.#needsToWait = options.loadContext !== undefined;
    this.#savesSkipped = extras.onRejects !== undefined;
    this.#window = window;
    this.#findings = findings;
    this.#contexts = contexts;
    this.#expandContext = options.expandContext;
    findings.isLax = this.#isLax;
    const limits = new Limits(options);
    this.#scout = new Scout(feed, options, limits);
    const fastPath = new FastPath(window, events, findings, limits);
    this.#members = new Members(window, contexts, expansion, findings, limits, this.#scout, fastPath);
  }

  parse(): Status | undefined {
    if (this.#needsToWait && !this.#feed.canWait) {
      const advice = "give `contexts` instead, or read with `parseStream`";
      throw new TypeError(`\`loadContext\` is asynchronous, so \`parse\` and \`Reader\` cannot use it: ${advice}`);
    }
    if (this.waiting) return undefined;
    if (!this.#isPaused) {
      const window = this.#window;
      window.drop(this.#members.at);
      this.#members.at = 0;
      if (!window.fill()) return undefined;
      if (!window.isEnded && !this.#mayGoOn()) return Status.Starved;
    }
    this.#isPaused = false;
    try {
      return this.#read();
    } catch (thrown) {
      const error = thrown instanceof Flaw && this.#awaitsLine(thrown) ? STARVED : thrown;
      this.#findings.discard();
      if (error instanceof Pending) this.#wait(error.loading);
      else if (error === STARVED) this.#tried = this.#window.length - this.#members.at;
      else if (error instanceof Flaw) this.#events.fault(this.#place(error));
      else throw error;
      if (error instanceof Flaw) this.#scout.close();
      return error instanceof Flaw ? Status.Done : Status.Starved;
    }
  }

  locateEnd(): Caret {
    return this.#window.locateEnd();
  }

  #read(): Status {
    const window = this.#window;
    if (this.#expandContext) {
      // This is no step, as lax reading cannot skip it.
      this.#findings.context(this.#contexts.begin(this.#expandContext), 0);
      this.#findings.commit(0);
      this.#expandContext = undefined;
    }
    while (this.#findings.passBacklog() || this.#step()) {
      this.#lookout = undefined;
      this.#tried = this.#skimmed = 0;
      this.#isPaused = this.#events.hasFullBlock;
      if (this.#isPaused) return Status.Full;
    }
    if (!window.isEnded) return Status.Starved;
    this.#conclude();
    return Status.Done;
  }

  /** Whether to try again. Trying at each chunk would take quadratic time, and only at each doubling would delay results. */
  #mayGoOn(): boolean {
    const { bytes, length } = this.#window;
    const { open, wanted, awaited } = this.#members;
    if (awaited) return awaited.advance(this.#window);
    if (length >= wanted || length >= 2 * this.#tried) return true;
    if (this.#skimmed === Infinity) return false;
    this.#lookout ??= new Skimmer(open);
    const hasEnded = this.#lookout.find(bytes, this.#skimmed, length) >= 0;
    this.#skimmed = hasEnded ? Infinity : length;
    return hasEnded;
  }

  #step(): boolean {
    const members = this.#members;
    try {
      return members.step();
    } catch (error) {
      if (!this.#isLax || !(error instanceof Flaw) || error.isLimit || error.isFatal) throw error;
      if (this.#awaitsLine(error)) throw STARVED;
      const details = this.#place(error);
      this.#findings.discard();
      const { at, surroundings } = members;
      const isSkipped = this.#skip(error);
      this.#events.fault({ ...details, recovery: isSkipped ? "skipped" : "repaired" });
      const text = isSkipped && this.#savesSkipped && this.#window.text(at, members.at).trimEnd().replace(/,$/, "");
      if (text) this.#events.skipped(standAlone(text, surroundings, this.#contexts.initial, this.#findings));
      return true;
    }
  }

  /** What is too long to skip ends reading, with the fault that it has. */
  #skip(flaw: Flaw): boolean {
    try {
      return this.#members.skip(flaw);
    } catch (error) {
      if (!(error instanceof Flaw) || error.isFatal) throw error;
      throw new Flaw(
        "too-long",
        `${flaw.message}, in a member that is too long to skip`,
        flaw.at,
        flaw.hint ?? error.hint,
      );
    }
  }

  #awaitsLine({ at = this.#members.at }: Flaw): boolean {
    return this.#window.awaitsLine(at);
  }

  #place({ code, message, hint, at = this.#members.at }: Flaw): ParseErrorDetails & Wording {
    return {
      code,
      reason: message,
      hint,
      source: this.#window.around(at),
      ...(this.#window.locate(this.#members.at, [at]).get(at) as Caret),
    };
  }

  #wait(loading: Promise<void>): void {
    this.#isPaused = true;
    this.waiting = loading.then(() => {
      this.waiting = undefined;
    });
  }

  #conclude(): void {
    if (this.#members.isEmpty) {
      const reason = "loading document failed: expected a JSON object or array, found the end of the input";
      const hint = "the input is empty; a document with no statements is written []";
      this.#events.fault({ code: "unexpected-end", reason, hint, line: 1, column: 1, offset: 0 });
    }
    this.#scout.close();
    this.#window.close();
    const { statements, hasContext, hasWarned } = this.#findings;
    if (statements > 0 || hasContext || !hasWarned) return;
    this.#events.fault({
      code: "no-statements",
      reason: "the input gives no statements: it seems to be plain JSON, with no @context, and not JSON-LD",
      hint: "give it a context with `expandContext`",
      ...{ line: 1, column: 1, offset: 0, recovery: "skipped", isAdvisory: true },
    });
  }
}
