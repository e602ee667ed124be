// Stands for `import.meta.url` in a CommonJS bundle.

import { pathToFileURL } from "node:url";

const url: string = /* @__PURE__ */ pathToFileURL(__filename).href;

export { url as "import.meta.url" };
