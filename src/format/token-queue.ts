// The tokens that wait to be laid out, each with its role. The grammar has accepted them, so nothing is checked here.
//
// Formatting twice must change nothing, so white space that the layout will not keep must not sway it. Such gaps are
// therefore closed here.

import { Sequel, Token } from "../core/internal/records.js";
import { PadMatcher } from "./pad-matcher.js";
import { Gap, Role, type SourceToken, type TokenSink } from "./tokens.js";

/** Habits are judged from so many tokens, or from tokens of so many bytes if those are fewer. */
const SAMPLE_TOKENS = 20_000;
const SAMPLE_BYTES = 1024 * 1024;

export class TokenQueue implements TokenSink {
  tokens: SourceToken[] = [];
  /** How many of them, from the first, make whole statements whose padding is decided. */
  whole = 0;
  /** How many of them are in their final order: all but the comments at the end. */
  settled = 0;
  /** How many of them, from the first, show the document's habits. It is 0 until enough have come. */
  sampled = 0;
  #sampledBytes = 0;
  readonly #pads = new PadMatcher();
  #isInDirective = false;
  /** The last token that is not a comment. */
  #previous: SourceToken | undefined;
  /** The kinds of the brackets that are open, outside any triple. */
  readonly #open: Token[] = [];
  /** How many `<<` and `<<(` are open. */
  #triples = 0;
  /** The gap before a `;` or a `,`, which goes to whatever that introduces. */
  #carriedGap = Gap.SameLine;

  add(token: SourceToken): void {
    const { tokens } = this;
    const followsComment = tokens.length > this.settled;
    if (token.kind === Token.Comment) {
      // The punctuation that it followed has moved up a line.
      if (followsComment && token.gap === Gap.SameLine) {
        token.gap = Gap.NewLine;
        token.continuesComment = true;
      }
      tokens.push(token);
      this.#pads.add(token);
      return;
    }

    const role = this.#roleOf(token, followsComment);
    token.role = role;
    if (this.#carriedGap > token.gap) token.gap = this.#carriedGap;
    const isSeparator = role === Role.Semicolon || role === Role.Comma;
    this.#carriedGap = isSeparator ? token.gap : Gap.SameLine;
    if (role === Role.Statement) this.#isInDirective = token.beginsDirective;
    const movesUp = followsComment && this.#goesBeforeComments(role);
    if (isSeparator || movesUp || (!followsComment && this.#isJoined(token))) token.gap = Gap.SameLine;

    if (movesUp) tokens.splice(this.settled++, 0, token);
    else this.settled = tokens.push(token);
    this.#pads.add(token);
    if (token.kind === Token.End || (token.endsStatement && !this.#pads.isWaiting)) this.whole = this.settled;
    if (this.sampled === 0) this.#sample(token);
    this.#previous = token;
  }

  /** Forgets the first tokens. */
  drop(count: number): void {
    if (count === 0) return;
    this.tokens = this.tokens.slice(count);
    this.whole = Math.max(0, this.whole - count);
    this.settled -= count;
  }

  /** The sample ends before a term, as punctuation and comments may change places. */
  #sample({ kind, role, start, end }: SourceToken): void {
    const isFull = this.settled > SAMPLE_TOKENS || this.#sampledBytes > SAMPLE_BYTES;
    if (kind === Token.End) this.sampled = this.settled;
    else if (isFull && role !== Role.Comma && role < Role.Semicolon) this.sampled = this.settled - 1;
    this.#sampledBytes += end - start;
  }

  /** Whether a token goes on the line of the one before, wherever its author put it. */
  #isJoined({ kind, role }: SourceToken): boolean {
    if (role === Role.Spaced) return kind !== Token.OpenBrace && kind !== Token.OpenAnnotation;
    return role === Role.Touching || (role === Role.Dot && this.#isInDirective);
  }

  /** Punctuation joins the term that it ends. But a dot stays below a line of comment, which is part of its statement. */
  #goesBeforeComments(role: Role): boolean {
    if (this.#previous?.role === Role.Semicolon) return false;
    if (role !== Role.Dot) return role === Role.Semicolon || role === Role.Comma;
    return this.tokens.at(-1)?.gap === Gap.SameLine;
  }

  #roleOf(token: SourceToken, followsComment: boolean): Role {
    switch (token.kind) {
      case Token.Semicolon:
        return Role.Semicolon;
      case Token.Comma:
        return Role.Comma;
      case Token.Dot:
        return Role.Dot;
      case Token.Carets:
        return Role.Touching;
      case Token.Tag:
        return token.sequel === Sequel.Directive ? Role.Statement : Role.Touching;
      case Token.CloseBrace:
        return this.#previous?.kind === Token.OpenBrace && !followsComment ? Role.Touching : Role.BlockEnd;
      case Token.CloseBracket:
      case Token.CloseParen:
      case Token.CloseAnnotation:
        return this.#close(followsComment);
      case Token.CloseReified:
      case Token.CloseTriple:
        this.#triples--;
        return Role.Spaced;
      case Token.OpenBracket:
      case Token.OpenParen:
      case Token.OpenAnnotation: {
        const role = this.#roleOfTerm(token);
        token.opensGroup = this.#triples === 0;
        if (token.opensGroup) this.#open.push(token.kind);
        return role;
      }
      case Token.OpenReified:
      case Token.OpenTriple: {
        const role = this.#roleOfTerm(token);
        this.#triples++;
        return role;
      }
      default:
        return this.#roleOfTerm(token);
    }
  }

  #roleOfTerm({ sequel }: SourceToken): Role {
    const previous = this.#previous;
    if (!previous || previous.endsStatement) return Role.Statement;
    if (previous.kind === Token.Carets) return Role.Touching;
    if (this.#triples > 0) return Role.Spaced;
    if (previous.role === Role.Predicate) return Role.FirstObject;
    if (previous.role === Role.Comma) return Role.NextObject;
    if (this.#open.at(-1) === Token.OpenParen) return Role.Item;
    return sequel === Sequel.Object ? Role.Predicate : Role.Spaced;
  }

  #close(followsComment: boolean): Role {
    // In a triple, the only brackets are `[]`.
    if (this.#triples > 0) return Role.Touching;
    this.#open.pop();
    const previous = this.#previous as SourceToken;
    if (!previous.opensGroup || followsComment) return Role.GroupEnd;
    previous.opensGroup = false;
    return Role.Touching;
  }
}
