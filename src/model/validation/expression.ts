// The regular expressions of XSD. They run as automata, so that no pattern takes more than linear time in its text.

/** Larger counted repeats than these allow are refused. */
const MOST_STATES = 200_000;
const MOST_DEPTH = 500;

const NAME_START =
  ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
/** What each escape stands for, as a class of JavaScript's. Its capital is the complement. */
const ESCAPES: Record<string, string> = {
  d: "\\p{Nd}",
  s: "[ \\t\\n\\r]",
  w: "[^\\p{P}\\p{Z}\\p{C}]",
  i: `[${NAME_START}]`,
  c: `[${NAME_START}\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040]`,
};
const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const BLOCKS: Record<string, string> = {
  IsBasicLatin: "[\\0-\\x7F]",
  "IsLatin-1Supplement": "[\\x80-\\xFF]",
  "IsLatinExtended-A": "[\\u0100-\\u017F]",
  "IsLatinExtended-B": "[\\u0180-\\u024F]",
  IsGreek: "[\\u0370-\\u03FF]",
  IsCyrillic: "[\\u0400-\\u04FF]",
  IsHebrew: "[\\u0590-\\u05FF]",
  IsArabic: "[\\u0600-\\u06FF]",
  IsHiragana: "[\\u3040-\\u309F]",
  IsKatakana: "[\\u30A0-\\u30FF]",
  IsCJKUnifiedIdeographs: "[\\u4E00-\\u9FFF]",
};

type CharacterSet = (character: string) => boolean;

/** A state takes a character of its set, or with no set goes on at once. */
interface State {
  readonly set?: CharacterSet;
  readonly next: State[];
  /** The last step in which it was entered. */
  step?: number;
}

/** Makes the states of a part of an expression, given the state that follows it, and returns the first. */
type Part = (after: State) => State;

function setOf(source: string, isComplement = false): CharacterSet {
  const expression = new RegExp(source, "u");
  return (character) => expression.test(character) !== isComplement;
}

class Compiler {
  readonly #characters: string[];
  #at = 0;
  #states = 0;

  constructor(pattern: string) {
    this.#characters = Array.from(pattern);
  }

  compile(end: State): State {
    const whole = this.#branches(0);
    if (this.#peek() !== undefined) throw new SyntaxError("it has an unmatched ')'");
    return whole(end);
  }

  #peek(ahead = 0): string | undefined {
    return this.#characters[this.#at + ahead];
  }

  #take(): string {
    const character = this.#characters[this.#at++];
    if (character === undefined) throw new SyntaxError("it ends too soon");
    return character;
  }

  #accept(character: string): boolean {
    const isNext = this.#peek() === character;
    if (isNext) this.#at++;
    return isNext;
  }

  #until(closer: string): string {
    let text = "";
    while (!this.#accept(closer)) text += this.#take();
    return text;
  }

  #state(next: State[], set?: CharacterSet): State {
    if (++this.#states > MOST_STATES) throw new SyntaxError("it repeats too much");
    return set ? { set, next } : { next };
  }

  /** regExp ::= branch ( '|' branch )* */
  #branches(depth: number): Part {
    if (depth > MOST_DEPTH) throw new SyntaxError("it nests too deeply");
    const branches: Part[][] = [];
    do {
      const pieces: Part[] = [];
      while (!"|)".includes(this.#peek() ?? ")")) pieces.push(this.#quantified(this.#atom(depth)));
      branches.push(pieces);
    } while (this.#accept("|"));
    return (after) => this.#state(branches.map((pieces) => pieces.reduceRight((next, piece) => piece(next), after)));
  }

  /** atom ::= NormalChar | charClass | '(' regExp ')' */
  #atom(depth: number): Part {
    const first = this.#take();
    if (first === "(") {
      const group = this.#branches(depth + 1);
      this.#take();
      return group;
    }
    if ("?*+]".includes(first)) throw new SyntaxError(`it has a stray '${first}'`);
    let item: CharacterSet | string = first;
    if (first === "[") item = this.#group(depth);
    else if (first === ".") item = setOf("[^\\n\\r]");
    else if (first === "\\") item = this.#escape();
    const set = typeof item === "string" ? (character: string): boolean => character === item : item;
    return (after) => this.#state([after], set);
  }

  /** quantifier ::= [?*+] | '{' quantity '}' */
  #quantified(atom: Part): Part {
    const [least, most] = this.#quantity();
    return (after) => {
      let first = after;
      if (most === Infinity) {
        first = this.#state([after]);
        first.next.push(atom(first));
      } else {
        for (let count = least; count < most; count++) first = this.#state([atom(first), after]);
      }
      for (let count = 0; count < least; count++) first = atom(first);
      return first;
    };
  }

  #quantity(): [least: number, most: number] {
    if (this.#accept("?")) return [0, 1];
    if (this.#accept("*")) return [0, Infinity];
    if (this.#accept("+")) return [1, Infinity];
    if (!this.#accept("{")) return [1, 1];
    const [, least, most = least] = /^(\d+)(?:,(\d*))?$/.exec(this.#until("}")) ?? [];
    const range: [number, number] = [Number(least), most === "" ? Infinity : Number(most)];
    if (range[0] <= range[1]) return range;
    throw new SyntaxError("it has a bad count");
  }

  /** What follows a backslash: one character, or a set of them. */
  #escape(): CharacterSet | string {
    const letter = this.#take();
    if (!/[A-Za-z0-9]/.test(letter)) return letter;
    const lower = letter.toLowerCase();
    let source = ESCAPES[lower];
    if (lower === "p" && this.#accept("{")) {
      const name = this.#until("}");
      source = name.startsWith("Is") ? BLOCKS[name] : /^[A-Z][a-z]?$/.test(name) ? `\\p{${name}}` : undefined;
    }
    const item = source === undefined ? CONTROLS[letter] : setOf(source, letter !== lower);
    if (item === undefined) throw new SyntaxError("it has an unknown escape");
    return item;
  }

  #member(): CharacterSet | string {
    const character = this.#take();
    return character === "\\" ? this.#escape() : character;
  }

  /** charClassExpr ::= '[' '^'? charGroupPart+ ( '-' charClassExpr )? ']', after its first bracket */
  #group(depth: number): CharacterSet {
    if (depth > MOST_DEPTH) throw new SyntaxError("it nests too deeply");
    const isComplement = this.#accept("^");
    const sets: CharacterSet[] = [];
    do {
      const first = this.#member();
      const isRange = typeof first === "string" && this.#peek() === "-" && !"[]".includes(this.#peek(1) ?? "]");
      const last = isRange && this.#accept("-") ? this.#member() : first;
      if (typeof first !== "string") sets.push(first);
      else if (typeof last === "string") sets.push(rangeOf(first, last));
      else throw new SyntaxError("it has a bad range");
    } while (this.#peek() !== "]" && !(this.#peek() === "-" && this.#peek(1) === "["));
    const subtracted = this.#accept("-") && this.#accept("[") ? this.#group(depth + 1) : undefined;
    if (this.#take() !== "]") throw new SyntaxError("it has an unclosed '['");
    return (character) => sets.some((set) => set(character)) !== isComplement && !subtracted?.(character);
  }
}

function rangeOf(first: string, last: string): CharacterSet {
  const code = (character: string): number => character.codePointAt(0) as number;
  const [least, most] = [code(first), code(last)];
  if (least > most) throw new SyntaxError("it has a bad range");
  return (character) => code(character) >= least && code(character) <= most;
}

/** Returns a test of whether the whole of a text matches. Throws a `SyntaxError` for a pattern that cannot be used. */
export function compileExpression(pattern: string): (text: string) => boolean {
  const end: State = { set: () => false, next: [] };
  const start = new Compiler(pattern).compile(end);
  let step = 0;
  /** The states that wait for a character, of those that `pending` lead to. */
  const settle = (pending: State[]): State[] => {
    const waiting: State[] = [];
    step++;
    for (let state = pending.pop(); state; state = pending.pop()) {
      if (state.step === step) continue;
      state.step = step;
      if (state.set) waiting.push(state);
      else for (const next of state.next) pending.push(next);
    }
    return waiting;
  };
  return (text) => {
    let states = settle([start]);
    for (const character of text) {
      const moved: State[] = [];
      for (const { set, next } of states) if (set?.(character)) moved.push(next[0] as State);
      if (moved.length === 0) return false;
      states = settle(moved);
    }
    return states.includes(end);
  };
}
