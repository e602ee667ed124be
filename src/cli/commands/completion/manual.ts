// The help of `ridley completion`.

import { completionManual } from "../../shared/completion/shells.js";
import type { Manual } from "../../shared/help/manual.js";

export const MANUAL: Manual = completionManual("ridley completion");
