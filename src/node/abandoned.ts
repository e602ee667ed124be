// Cleans up after iterations that were dropped before their end.

/** Closes the files of such an iteration, once it has been collected. */
export const abandoned: FinalizationRegistry<() => unknown> = new FinalizationRegistry(async (close) => {
  try {
    await close();
  } catch {
    // There is no caller left to tell.
  }
});
