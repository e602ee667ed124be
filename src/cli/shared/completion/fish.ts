// The completion script of fish.

import type { Entry } from "./table.js";

function quoted(text: string): string {
  return `'${text.replace(/[\\']/g, "\\$&")}'`;
}

function caseOf({ keys, words, paths, source }: Entry): string {
  const offers = words.map(([word, description]) => `${quoted(word)}\\t${quoted(description)}`);
  return `    case ${keys.map(quoted).join(" ")}\n      printf '%s\\n' ${[paths, quoted(source), ...offers].join(" ")}`;
}

export function fishScript(table: readonly Entry[], names: readonly string[]): string {
  const commands = names.map((name) => `-c ${name}`).join(" ");
  return `# Completion of ridley in fish. Source this, or save it as ~/.config/fish/completions/${names[0]}.fish.

# Prints the kind of paths, the source and the words for one place in a command line.
function __ridley_entry
  switch $argv[1]
${table.map(caseOf).join("\n")}
    case '*'
      return 1
  end
end

function __ridley_has
  __ridley_entry $argv[1] >/dev/null
end

# Prints any flag that the word at the cursor starts with, as in --to=turtle, and then the entry for that word.
function __ridley_find
  set -l words (commandline -opc)
  set -l typed (commandline -ct)
  set -l at ridley
  set -l count 0
  set -l flag
  set -l ended
  string match -qr '(^|/)rdf$' -- $words[1]; and set at 'ridley rdf'
  for word in $words[2..-1]
    if set -q flag[1]
      set flag
    else if not set -q ended[1]; and contains -- $word --
      set ended 1
    else if not set -q ended[1]; and string match -qr '^-.' -- $word
      # In -vo FILE, the value belongs to the last letter.
      while string match -qr '^-[^-].' -- $word; and not __ridley_has "$at "(string sub -l 2 -- $word)
        set word -(string sub -s 3 -- $word | string collect)
      end
      __ridley_has "$at $word"; and set flag $word
    else if test $count = 0; and __ridley_has "$at $word -"
      set at "$at $word"
    else
      set count (math $count + 1)
    end
  end
  set -l lead (string match -r '^--[^=]+=|^-[^-](?=.)' -- "$typed")
  if set -q flag[1]
    echo; __ridley_entry "$at $flag"
  else if set -q ended[1]; or not string match -q -- '-*' "$typed"
    echo; __ridley_entry "$at $count"; or __ridley_entry "$at +"
  else if set -q lead[1]
    printf '%s\\n' $lead; __ridley_entry "$at "(string trim -r -c = -- $lead)
  else
    echo; __ridley_entry "$at -"
  end
end

function __ridley_offers
  set -l entry (__ridley_find)
  set -l lead $entry[1]
  set -l offers $entry[4..-1]
  test -n "$entry[3]"; and set -a offers (ridley (string split ' ' -- $entry[3]) 2>/dev/null)
  if test "$entry[2]" = folders
    set -a offers (__fish_complete_directories (commandline -ct | string sub -s (string length -- "-$lead")))
  end
  string join \\n -- $lead$offers
end

function __ridley_wants_files
  set -l entry (__ridley_find)
  test "$entry[2]" = files
end

complete ${commands} -f -a '(__ridley_offers)'
complete ${commands} -F -n __ridley_wants_files
`;
}
