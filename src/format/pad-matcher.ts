// Finds the padding that aligns a term with one nearby: the IRIs of prefixes, and predicates or objects in a column.
//
// A term is measured from the token before it rather than from the margin, so that indenting does not part a pair.

import { columnsOf } from "./fitting.js";
import { declaresPrefix } from "./prefix-uses.js";
import { FARTHEST_ALIGNMENT, Gap, LOOKAHEAD, Role, type SourceToken } from "./tokens.js";

/** How many earlier terms of its kind a term is compared with. */
const TERM_REACH = 4;
const PREFIX_REACH = 16;

/** A term that may be aligned. */
interface Site {
  readonly token: SourceToken;
  /** Its subject, its predicate or the name of its prefix. */
  readonly before: SourceToken;
  /** How many tokens came before it. */
  readonly place: number;
}

function hasTabs({ gap, padTabs }: SourceToken): boolean {
  return gap === Gap.SameLine && padTabs > 0;
}

function hasPadding(token: SourceToken): boolean {
  return token.gap === Gap.SameLine && (token.pad > 1 || token.padTabs > 0);
}

/** The spaces that a token would keep. Tabs have no certain width, and count as one. */
function padOf(token: SourceToken): number {
  return hasPadding(token) && token.padTabs === 0 ? token.pad : 1;
}

/** The name of a prefix may be padded too, to align its colon. */
function namePadOf({ token, before }: Site): number {
  return token.role === Role.Spaced ? padOf(before) : 1;
}

function offsetOf(site: Site): number {
  return namePadOf(site) + columnsOf(site.before, FARTHEST_ALIGNMENT) + padOf(site.token);
}

function areAligned(left: Site, right: Site): boolean {
  const [leftTabs, rightTabs] = [hasTabs(left.token), hasTabs(right.token)];
  if (leftTabs || rightTabs) return leftTabs && rightTabs;
  const offset = offsetOf(left);
  if (offset > FARTHEST_ALIGNMENT || offset !== offsetOf(right)) return false;
  if (padOf(left.token) !== padOf(right.token) || namePadOf(left) !== namePadOf(right)) return true;
  // Equal padding after words of equal length is often chance, except after the names of prefixes.
  return left.token.role === Role.Spaced && namePadOf(left) === 1;
}

function keep(site: Site): void {
  site.token.keepsPad = hasPadding(site.token);
  if (namePadOf(site) > 1) site.before.keepsPad = true;
}

/** The last few sites of one kind. */
class Sites {
  readonly #ring: (Site | undefined)[];
  #count = 0;
  /** The count at the last site that had padding. */
  #lastPadded = -Infinity;

  constructor(reach: number) {
    this.#ring = Array.from({ length: reach });
  }

  /** Pairs a site with those from the place `since` on. Returns whether it has padding, but no pair yet. */
  add(site: Site, since: number): boolean {
    const ring = this.#ring;
    const hasPad = hasPadding(site.token) || namePadOf(site) > 1;
    let isPaired = false;
    if (hasPad) this.#lastPadded = this.#count;
    if (this.#count - this.#lastPadded <= ring.length) {
      for (const other of ring) {
        if (!other || other.place < since || !areAligned(site, other)) continue;
        keep(site);
        keep(other);
        isPaired = true;
      }
    }
    ring[this.#count++ % ring.length] = site;
    return hasPad && !isPaired;
  }
}

export class PadMatcher {
  readonly #prefixes = new Sites(PREFIX_REACH);
  readonly #predicates = new Sites(TERM_REACH);
  readonly #objects = new Sites(TERM_REACH);
  #place = 0;
  /** The places of the last blank line, which ends a column of terms, and of the last padding that had no pair. */
  #lastBlankLine = 0;
  #lastUnpaired = -Infinity;
  #previous: SourceToken | undefined;

  /** Whether a token that is still to come may yet pair with one that has come. */
  get isWaiting(): boolean {
    return this.#place - this.#lastUnpaired < LOOKAHEAD;
  }

  /** Takes each token once it has its role, and sets `keepsPad` on those that pair. */
  add(token: SourceToken): void {
    const place = this.#place++;
    const before = this.#previous;
    if (token.gap === Gap.BlankLine) this.#lastBlankLine = place;
    if (token.role === Role.Comment) return;
    this.#previous = token;
    const sites = before && this.#sitesOf(token, before);
    if (!sites) return;
    const since = Math.max(place - LOOKAHEAD / 2, sites === this.#prefixes ? 0 : this.#lastBlankLine);
    if (sites.add({ token, before, place }, since)) this.#lastUnpaired = place;
  }

  #sitesOf({ role }: SourceToken, before: SourceToken): Sites | undefined {
    if (role === Role.FirstObject) return this.#objects;
    if (role === Role.Predicate)
      return before.role === Role.Statement && !before.opensGroup ? this.#predicates : undefined;
    return role === Role.Spaced && declaresPrefix(before) ? this.#prefixes : undefined;
  }
}
