// Tells whether the fast paths may run, so that a test which compares them with the general code can prove that it does.

import { Settings } from "../reader/settings";
import { Style } from "../writer/style";

export function readsFast(): bool {
  return Settings.bypassesLines || Settings.bypassesProperties;
}

export function writesFast(): bool {
  return Style.copiesIris;
}
