// The completion scripts of bash and zsh, which share the code that finds the place of the cursor in the table.
// A candidate is never evaluated, and is quoted when it is inserted.

import { shellQuoted } from "../../../io/messages/shell-words.js";
import type { Entry } from "./table.js";

function lookup(table: readonly Entry[], spell: (word: string, description: string) => string): string {
  const cases = table.map(({ keys, words, paths, source }) => {
    const offers = words.map(([word, description]) => shellQuoted(spell(word, description))).join(" ");
    return `    ${keys.map(shellQuoted).join("|")})\n      paths=${paths} source=${shellQuoted(source)} offers=(${offers}) ;;`;
  });
  return `# Sets paths, source and offers for one place in a command line.
_ridley_entry() {
  case $1 in
${cases.join("\n")}
    *) paths=none source= offers=(); return 1 ;;
  esac
}

# Finds the entry for the last of these words. Sets lead to a flag that the word starts with, as in --to=turtle.
_ridley_find() {
  local at=ridley word flag= ended= count=0
  [[ \${1##*/} == rdf ]] && at='ridley rdf'
  shift
  while (( $# > 1 )); do
    word=$1
    shift
    if [[ -n $flag ]]; then flag=
    elif [[ -z $ended && $word == -- ]]; then ended=1
    elif [[ -z $ended && $word == -?* ]]; then
      # In -vo FILE, the value belongs to the last letter.
      while [[ $word == -[^-]?* ]] && ! _ridley_entry "$at \${word:0:2}"; do word=-\${word:2}; done
      _ridley_entry "$at $word" && flag=$word
    elif (( count == 0 )) && _ridley_entry "$at $word -"; then at="$at $word"
    else count=$(( count + 1 ))
    fi
  done
  lead=
  if [[ -n $flag ]]; then _ridley_entry "$at $flag"
  elif [[ -n $ended || $1 != -* ]]; then _ridley_entry "$at $count" || _ridley_entry "$at +"
  elif [[ $1 == --*=* ]]; then lead=\${1%%=*}=; _ridley_entry "$at \${1%%=*}"
  elif [[ $1 == -[^-]?* ]] && _ridley_entry "$at \${1:0:2}"; then lead=\${1:0:2}
  else _ridley_entry "$at -"
  fi
}`;
}

export function zshScript(table: readonly Entry[], names: readonly string[]): string {
  const escaped = (text: string): string => text.replace(/[\\:]/g, "\\$&");
  return `#compdef ${names.join(" ")}
# Completion of ridley in zsh. Source this after compinit, or save it as _${names[0]} in a folder of $fpath.

${lookup(table, (word, description) => `${escaped(word)}:${escaped(description)}`)}

_ridley_complete() {
  local paths source lead
  local -a offers found expl
  local -i result=1
  _ridley_find "\${(@Q)words[1,CURRENT-1]}" "\${(Q)PREFIX}"
  compset -p $#lead
  (( $#offers )) && _describe -t values value offers && result=0
  [[ -n $source ]] && found=(\${(f)"$(ridley \${=source} 2>/dev/null)"})
  (( $#found )) && _wanted names expl name compadd -a found && result=0
  [[ $paths == files ]] && _files && result=0
  [[ $paths == folders ]] && _files -/ && result=0
  if (( result && $#found )); then
    local typed=\${(Q)PREFIX}
    found=(\${(M)found:#*$typed*})
    # Their common start would replace what was typed.
    (( $#found > 1 )) && compstate[insert]=menu
    _wanted names expl name compadd -U -i "$IPREFIX" -a found && result=0
  fi
  return result
}

if [[ $funcstack[1] == _(${names.join("|")}) ]]; then _ridley_complete "$@"; else compdef _ridley_complete ${names.join(" ")}; fi
`;
}

export function bashScript(table: readonly Entry[], names: readonly string[]): string {
  return `# Completion of ridley in bash. Source this from ~/.bashrc.

${lookup(table, (word) => word)}

# Sets words to those up to the cursor. COMP_WORDS is also cut at each = and :, so pieces that touch are joined.
_ridley_words() {
  local line=\${COMP_LINE-\${COMP_WORDS[*]}} index piece
  line=\${line:0:\${COMP_POINT-\${#line}}}
  for (( index = 0; index <= COMP_CWORD; index++ )); do
    [[ $index -eq 0 || $line == [[:space:]]* ]] && words+=("")
    line=\${line#"\${line%%[![:space:]]*}"}
    piece=\${COMP_WORDS[index]-}
    [[ $index -eq $COMP_CWORD ]] && piece=$line
    words[\${#words[@]}-1]+=$piece
    line=\${line:\${#piece}}
  done
}

_ridley_complete() {
  local words=() offers=() starts=() holds=() paths source lead typed candidate
  COMPREPLY=()
  # With no reply, the shell completes the names of files, as a redirection needs.
  [[ \${COMP_WORDS[COMP_CWORD-1]} == *[\\<\\>] ]] && return 0
  _ridley_words
  _ridley_find "\${words[@]}"
  typed=\${words[\${#words[@]}-1]#"$lead"}
  local quote=\${typed%%[!\\"\\']*}
  # The shell replaces only $2, which is what follows the last colon or the like.
  local kept=$lead\${typed#"$quote"}
  kept=\${kept%"\${2-$kept}"}
  if [[ -n $quote ]]; then typed=\${typed#"$quote"}
  else IFS= read typed <<<"$typed"; IFS= read kept <<<"$kept"
  fi
  if [[ -n $source ]]; then
    while IFS= read -r candidate; do offers+=("$candidate"); done < <(IFS=' '; ridley $source 2>/dev/null)
  fi
  for candidate in \${offers[@]+"\${offers[@]}"}; do
    if [[ $candidate == "$typed"* ]]; then candidate=$lead$candidate; starts+=("\${candidate#"$kept"}")
    elif [[ -n $source && $kept == "$lead" && $candidate == *"$typed"* ]]; then holds+=("$candidate")
    fi
  done
  if [[ $paths == folders ]]; then compopt +o default -o dirnames 2>/dev/null
  elif [[ $paths == none ]]; then compopt +o default 2>/dev/null
  elif [[ -n $(compgen -f -- "$typed") ]]; then
    [[ -z $typed && -n $source && \${#starts[@]} -gt 0 ]] || return 0
  fi
  if [[ \${#starts[@]} -eq 0 && \${#holds[@]} -gt 0 ]]; then
    starts=("\${holds[@]}")
    # An empty candidate keeps their common start from replacing what was typed.
    [[ \${#holds[@]} -eq 1 ]] || COMPREPLY=("")
  fi
  for candidate in \${starts[@]+"\${starts[@]}"}; do
    if [[ -n $quote ]]; then
      # Within quotes, what the shell would expand is left for the user to type.
      [[ $quote == \\' && $candidate == *\\'* || $quote == \\" && $candidate == *[\\"\\$\\\`\\\\!]* ]] && continue
    elif [[ -n $candidate ]]; then printf -v candidate %q "$candidate"
    fi
    COMPREPLY+=("$candidate")
  done
}

complete -o default -F _ridley_complete ${names.join(" ")}
`;
}
