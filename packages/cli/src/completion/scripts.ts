// Each script hands the line up to the cursor to xsec, so that it never falls behind the table of commands.
// The answer is the word "files", or else the word under the cursor after "words:", and then one candidate a line.

const bash = `_xsec() {
  local head candidate
  COMPREPLY=()
  {
    IFS= read -r head
    [[ $head == files ]] && compopt -o default
    head=\${head#words:}
    # Bash replaces only what follows the last : or = of the word.
    while IFS= read -r candidate; do COMPREPLY+=("\${candidate#"\${head%"$2"}"}"); done
  } < <(xsec completion --line="\${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
}
complete -F _xsec xsec
`;

const zsh = `#compdef xsec
_xsec() {
  local -a answer
  answer=("\${(@f)$(xsec completion --line="\${words[1,CURRENT-1]} $PREFIX" 2>/dev/null)}")
  if [[ $answer[1] == files ]]; then
    compset -P '--[^=]#='
    _files
  else
    compadd -- "\${(@)answer[2,-1]}"
  fi
}
if [[ $funcstack[1] == _xsec ]]; then _xsec "$@"; else compdef _xsec xsec; fi
`;

const fish = `function __xsec_complete
    set -l line (commandline --current-process --cut-at-cursor)
    set -l answer (xsec completion --line="$line" 2>/dev/null)
    if test "$answer[1]" = files
        __fish_complete_path (commandline --current-token --cut-at-cursor)
    else
        set -e answer[1]
        string join \\n -- $answer
    end
end
complete --command xsec --no-files --arguments '(__xsec_complete)'
`;

/** The completion script of each shell. */
export const SCRIPTS = { bash, zsh, fish } as const;
