// Words why a file has no shards, and gives the command that cuts it into parts instead.

import { visible } from "../../core/internal/errors.js";
import { shellWord } from "../messages/shell-words.js";
import { withoutUserInfo } from "../open/http/credentials.js";
import { ShardError } from "../threads/jobs.js";

/** What the user has said of a file, which `split` must be told too. */
export interface Description {
  readonly format?: string | undefined;
  readonly encoding?: string | undefined;
}

/** N-Quads holds any dataset, and each part in bzip2 has shards in its turn. */
const PARTS = ["-o", "parts/part-{}.nq.bz2", "--size", "1G"];

/** `name` is what messages call the file at `location`. */
export function refusal(location: string, name: string, reason: string, { format, encoding }: Description): ShardError {
  const input = withoutUserInfo(location).replace(/^-(?=.)/s, "./-");
  const flags = [...(format ? ["-I", format] : []), ...(encoding ? ["--encoding", encoding] : [])];
  const command = ["ridley", "split", input, ...flags, ...PARTS].map(shellWord).join(" ");
  return new ShardError(
    `Cannot read a shard of ${visible(name)}: ${reason}. Cut it into parts once, and give each job a part: ${visible(command)}`,
  );
}
