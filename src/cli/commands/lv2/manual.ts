// The help of `ridley lv2`.

import { type Manual, STATUSES } from "../../shared/help/manual.js";

const LIST_EXAMPLES = ["ridley lv2 list -n", "LV2_PATH=~/build ridley lv2 list"];
const INFO_EXAMPLES = [
  "ridley lv2 info http://drobilla.net/plugins/mda/DX10",
  "ridley lv2 info http://example.org/echo --json | jq '.ports[].symbol'",
];

export const MANUAL: Manual = {
  about: ["Reads the Turtle files of each bundle. No plugin is run."],
  examples: [...LIST_EXAMPLES, ...INFO_EXAMPLES],
  statuses: { ...STATUSES, 1: "a failure to write, or for info, no plugin has the URI" },
  environment: {
    LV2_PATH: "the folders that hold bundles, in place of the platform's",
    LANG: "the language of names and labels",
  },
  page: "reference/lv2.md",
  commands: {
    list: { common: ["--names"], examples: LIST_EXAMPLES },
    info: { common: ["--json"], examples: INFO_EXAMPLES, values: { uri: { source: "lv2 list" } } },
  },
};
