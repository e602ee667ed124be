// The parser: chunks of JSON-LD go in, and events come out for the encoder. Every fault is given its place here.

import type * as RDF from "@rdfjs/types";
import { type Caret, ParseError, type ParseErrorDetails, type ReadOptions } from "ridley";
import { type Chunk, type EncodedSource, type EventParser, type ReadExtras, ReadOption } from "../../core/internal.js";
import { Bases } from "../context/bases.js";
import { Contexts } from "../context/contexts.js";
import { Pending, RemoteContexts } from "../context/remote.js";
import { Flaw } from "../flaw.js";
import { STARVED } from "../json/parser.js";
import { Skimmer } from "../json/skimmer.js";
import { TextWindow } from "../json/window.js";
import { Expansion } from "./expansion.js";
import { Findings } from "./findings.js";
import { Limits } from "./limits.js";
import { Members } from "./members.js";

export class JsonLdReader implements EventParser {
  isPaused = false;
  waiting: Promise<void> | undefined;
  readonly #events: EncodedSource;
  readonly #isLax: boolean;
  readonly #needsToWait: boolean;
  readonly #window: TextWindow;
  readonly #findings: Findings;
  readonly #members: Members;
  /** Follows the text of a step that lacked some, until it has seen that end. */
  #lookout: Skimmer | "done" | undefined;

  constructor(events: EncodedSource, options: ReadOptions<RDF.BaseQuad>, extras: ReadExtras) {
    const keepsRelative = ((extras.bits ?? 0) & (ReadOption.KeepRelative | ReadOption.Relative)) !== 0;
    const isUnresolved = ((extras.bits ?? 0) & ReadOption.Relative) !== 0;
    const bases = new Bases((isUnresolved ? "" : options.baseIRI) || (keepsRelative ? "" : undefined));
    const contexts = new Contexts(bases, new RemoteContexts(options));
    const window = new TextWindow(options.encoding);
    const findings = new Findings(events, window, options.positions ?? false, extras.hearsInstructions ?? false);
    const expansion = new Expansion(window, contexts, bases, findings);
    this.#events = events;
    this.#isLax = options.lax ?? false;
    this.#needsToWait = options.loadContext !== undefined;
    this.#window = window;
    this.#findings = findings;
    this.#members = new Members(window, contexts, expansion, findings, new Limits(options));
  }

  write(chunk: Chunk | undefined): void {
    if (this.#needsToWait && !this.#events.canWait) {
      const advice = "give `contexts` instead, or read with `parseStream`";
      throw new TypeError(`\`loadContext\` is asynchronous, so \`parse\` and \`Reader\` cannot use it: ${advice}`);
    }
    const window = this.#window;
    const seen = window.pending.length;
    window.add(chunk);
    if (!window.isEnded && !this.#mayGoOn(seen)) return;
    if (window.pendingLength > 0) {
      window.shift(this.#members.at);
      this.#members.at = 0;
      if (this.#lookout !== "done") this.#lookout = undefined;
    }
    this.resume();
  }

  finish(): void {
    this.write(undefined);
  }

  resume(): void {
    this.isPaused = false;
    try {
      while (this.#step()) {
        this.#lookout = undefined;
        this.isPaused = this.#events.hasFullBlock;
        if (this.isPaused) return;
      }
      if (this.#window.isEnded) this.#conclude();
    } catch (error) {
      this.#findings.discard();
      if (error instanceof Pending) this.#wait(error.loading);
      else if (error !== STARVED) throw error instanceof Flaw ? new ParseError(this.#place(error)) : error;
    }
  }

  locateEnd(): Caret {
    return this.#window.locateEnd();
  }

  /** Whether to try again. Trying at each chunk would take quadratic time, and only at each doubling would delay results. */
  #mayGoOn(seen: number): boolean {
    const { text, length, pending, pendingLength } = this.#window;
    const { at, open, wanted } = this.#members;
    const held = length - at;
    if (pendingLength >= held || (held < wanted && held + pendingLength >= wanted)) return true;
    if (this.#lookout === "done") return false;
    const lookout = this.#lookout ?? new Skimmer(open);
    const pieces = this.#lookout ? pending.slice(seen) : [text.slice(at, length), ...pending];
    const hasEnded = pieces.some((piece) => lookout.find(piece, 0, piece.length) >= 0);
    this.#lookout = hasEnded ? "done" : lookout;
    return hasEnded;
  }

  #step(): boolean {
    const members = this.#members;
    try {
      return members.step();
    } catch (error) {
      if (!this.#isLax || !(error instanceof Flaw) || error.isLimit) throw error;
      const details = this.#place(error);
      this.#findings.discard();
      this.#events.fault({ ...details, recovery: this.#skip(error) ? "skipped" : "repaired" });
      return true;
    }
  }

  /** What is too long to skip ends reading, with the fault that it has. */
  #skip(flaw: Flaw): boolean {
    try {
      return this.#members.skip();
    } catch (error) {
      throw error instanceof Flaw ? flaw : error;
    }
  }

  #place({ code, message, hint, at = this.#members.at }: Flaw): ParseErrorDetails {
    return { code, reason: message, hint, ...(this.#window.locate(this.#members.at, [at]).get(at) as Caret) };
  }

  #wait(loading: Promise<void>): void {
    this.isPaused = true;
    this.waiting = loading.then(() => {
      this.waiting = undefined;
    });
  }

  #conclude(): void {
    const { statements, hasContext, hasWarned } = this.#findings;
    if (statements > 0 || hasContext || !hasWarned) return;
    this.#events.fault({
      code: "no-statements",
      reason: "the input gives no statements: it seems to be plain JSON, with no @context, and not JSON-LD",
      ...{ line: 1, column: 1, offset: 0, recovery: "skipped", isAdvisory: true },
    });
  }
}
