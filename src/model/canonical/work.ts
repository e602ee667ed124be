// The limit on the work of canonicalization, which a few dozen statements can otherwise make endless.

/** The steps that any dataset may take, and those that each statement with a blank node adds. */
const BASE_STEPS = 500_000;
const STEPS_PER_STATEMENT = 30;

/** Telling blank nodes apart has taken more steps than `maxWork` allows. */
export class WorkLimitError extends RangeError {
  override readonly name = "WorkLimitError";
  /** The number of steps that were allowed. */
  readonly limit: number;

  constructor(limit: number) {
    super(`Telling apart blank nodes that look alike takes more than ${limit} steps: to go on, raise maxWork`);
    this.limit = limit;
  }
}

export class Work {
  readonly #limit: number;
  #steps = 0;

  constructor(statements: number, limit: number = BASE_STEPS + STEPS_PER_STATEMENT * statements) {
    if (!(limit >= 0)) throw new RangeError("maxWork must be a number that is not negative");
    this.#limit = limit;
  }

  /** Fails at once if so many steps, which are sure to come, would pass the limit. */
  foresee(steps: number): void {
    if (this.#steps + steps > this.#limit) throw new WorkLimitError(this.#limit);
  }

  spend(steps: number): void {
    this.foresee(steps);
    this.#steps += steps;
  }
}
