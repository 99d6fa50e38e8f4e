#!/bin/bash
# Stands in for the compiler in a Makefile's build. Our flags come last, so they win over the project's, and each call
# is written down for compile_commands.json. A generated script sets these, and then reads this file:
#   compiler  the real one, perhaps behind ccache     flags  for every call       link_flags  for links
#   dropped   a pattern for the project's flags that are left out                 calls  a folder for the records
# A configure script tests the compiler's own ways, so it gets them unchanged.
[[ $SOLVERBOT_CONFIGURING ]] && exec "${compiler[@]}" "$@"
kept=()
has_input=
links=1
compiles=1
while (($#)); do
  word=$1
  shift
  if [[ $word == -D && $# -gt 0 ]]; then word=-D$1 && shift; fi
  [[ $word =~ $dropped ]] && continue
  case $word in
    -c | -S | -r) links= ;;
    -E | -M | -MM | -fsyntax-only) links= compiles= ;;
    -*) ;;
    *) has_input=1 ;;
  esac
  kept+=("$word")
done
[[ $has_input ]] || exec "${compiler[@]}" "${kept[@]}"
kept+=("${flags[@]}")
[[ $links ]] || link_flags=()
"${compiler[@]}" "${kept[@]}" "${link_flags[@]}" || exit
[[ -z $compiles ]] || printf '%s\0' "$(pwd -P)" "${compiler[${#compiler[@]} - 1]}" "${kept[@]}" >"$calls/$$-$RANDOM"
