// Runs with each test file. A worker goes on to other files, so none may leave its variables or spies behind.

import { afterAll, vi } from "vitest";

afterAll(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});
