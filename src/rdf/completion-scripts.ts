// The completion scripts. They serve `ridley rdf` and an alias or function `rdf`, and ask the command for candidates.
// A candidate is never evaluated, and is quoted when it is inserted.

/** The hidden subcommand that the scripts run. */
export const COMPLETE = "__complete";

const zsh = `#compdef rdf ridley
# Completion of ridley rdf. Source this after compinit, or save it as _rdf in a folder of $fpath.
_ridley_rdf() {
  local -i first=2 result=1
  local -a found expl
  if [[ \${words[1]:t} == ridley ]]; then
    (( CURRENT > 2 )) && [[ $words[2] == rdf ]] || { _default; return }
    first=3
  fi
  found=(\${(f)"$(ridley rdf ${COMPLETE} "\${(@Q)words[first,CURRENT]}" 2>/dev/null)"})
  local kind=$found[1]
  found[1]=()
  _wanted values expl \${kind%% *} compadd -a found && result=0
  [[ $kind == *files ]] && _files && result=0
  if (( result )) && [[ $kind == resources* ]]; then
    local typed=\${(Q)PREFIX}
    found=(\${(M)found:#*$typed*})
    # Their common start would replace what was typed.
    (( $#found > 1 )) && compstate[insert]=menu
    _wanted values expl resources compadd -U -a found && result=0
  fi
  return result
}
if [[ $funcstack[1] == _rdf ]]; then _ridley_rdf "$@"; else compdef _ridley_rdf rdf ridley; fi
`;

const bash = `# Completion of ridley rdf. Source this from ~/.bashrc.
_ridley_rdf() {
  # COMP_WORDS is cut at each colon, so the line is split again.
  local line=\${COMP_LINE:0:COMP_POINT} first=1 words kind candidate starts=() holds=()
  read -a words <<<"$line"
  [[ $line == *[^\\\\][[:space:]] ]] && words+=("")
  COMPREPLY=()
  if [[ \${words[0]##*/} == ridley ]]; then
    [[ \${#words[@]} -gt 2 && \${words[1]} == rdf ]] || return 0
    first=2
  fi
  local typed=\${words[\${#words[@]}-1]}
  typed=\${typed#[\\"\\']}
  # The shell replaces only $2, which is what follows the last colon or the like.
  local tail=\${2-$typed}
  local kept=\${typed%"\${tail//\\\\/}"}
  {
    read -r kind
    while IFS= read -r candidate; do
      if [[ $candidate == "$typed"* ]]; then starts+=("\${candidate#"$kept"}")
      elif [[ $kind == resources* && -z $kept && $candidate == *"$typed"* ]]; then holds+=("$candidate")
      fi
    done
  } < <(ridley rdf ${COMPLETE} "\${words[@]:first}" 2>/dev/null)
  if [[ $kind != *files ]]; then compopt +o default 2>/dev/null
  elif [[ -n $(compgen -f -- "$typed") ]]; then
    # With no reply, the shell completes the names of files.
    [[ -z $typed && \${#starts[@]} -gt 0 ]] || return 0
  fi
  if [[ \${#starts[@]} -eq 0 && \${#holds[@]} -gt 0 ]]; then
    starts=("\${holds[@]}")
    # An empty candidate keeps their common start from replacing what was typed.
    [[ \${#holds[@]} -eq 1 ]] || COMPREPLY=("")
  fi
  for candidate in \${starts[@]+"\${starts[@]}"}; do
    [[ -z $candidate ]] || printf -v candidate %q "$candidate"
    COMPREPLY+=("$candidate")
  done
}
complete -o default -F _ridley_rdf rdf ridley
`;

export const SCRIPTS = { zsh, bash };
