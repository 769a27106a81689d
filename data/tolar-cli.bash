# shellcheck shell=bash
# Completes from tolar-cli's own help, so that the two never differ.

_tolar_cli() {
  local current=${COMP_WORDS[COMP_CWORD]} words=("${COMP_WORDS[@]:1:COMP_CWORD-1}") choices
  [[ ${words[0]-} == --data-dir ]] && words=("${words[@]:2}")

  if [[ $current == -* ]]; then
    choices=$("$1" "${words[@]:0:2}" --help 2> /dev/null | grep -oE -- '--[a-z-]+')
  elif ((${#words[@]} == 0)); then
    choices=$("$1" --help | awk '/^  [a-z]/ { print $1 }')
  elif ((${#words[@]} == 1)); then
    case ${words[0]} in
      connect) choices="fio kb ppf" ;;
      registration) choices="show update new-secret delete" ;;
      *) choices=$("$1" --help | awk -v first="${words[0]}" '$1 == first && $2 ~ /^[a-z]/ { print $2 }') ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$current")
}

complete -o default -F _tolar_cli tolar-cli
