// The values of the flags that take a part of the input.

/** The values of the flags that choose subjects, and of those that bound the work. */
export interface SubjectFlags {
  where?: string[];
  unless?: string[];
  subjects?: string;
  maxMemory?: number;
  tempDir?: string;
  /** No flag, but whether one of the last two is given to a command that has it only for choosing subjects. */
  boundsChoice?: boolean;
}

/** The values of the flags of selection. */
export interface SelectionFlags extends SubjectFlags {
  lang?: string[];
  limit?: number;
}

export function choosesSubjects({ where, unless, subjects }: SubjectFlags): boolean {
  return (where ?? unless ?? subjects) !== undefined;
}
