#!/bin/bash
# A compiler launcher for CMake's unity builds. Compiling files together spares parsing their headers again and again,
# but they were not written for it: where one clashes with those before it, it starts a new group. The file
# $GROUP_STARTS remembers those.
# Usage: compile-together.sh COMPILER ARGUMENT... -o OBJECT -c SOURCE
starts=${GROUP_STARTS:-group-starts}
source=${!#}
[[ $source == */Unity/unity_* ]] || exec "$@"
command=()
while (($#)); do
  case $1 in
    -o) object=$2 && shift ;;
    -MF) dependencies=$2 && shift ;;
    -c) shift ;;
    *) command+=("$1") ;;
  esac
  shift
done

# Relative paths let ccache serve a build in another folder.
mapfile -t files < <(sed -n 's/^#include "\(.*\)"/\1/p' "$source" | xargs -d '\n' realpath -s --relative-to=.)
touch "$starts"
parts=()
while ((${#files[@]})); do
  count=1
  while ((count < ${#files[@]})) && ! grep -qxF -- "${files[count]}" "$starts"; do ((count++)); done
  part=$object.${#parts[@]}.${source##*.}
  printf '#include "%s"\n' "${files[@]:0:count}" >"$part"
  if "${command[@]}" -iquote . -Wfatal-errors -MF "$part.d" -o "$part.o" -c "$part" 2>"$part.log"; then
    parts+=("$part")
    files=("${files[@]:count}")
    continue
  fi
  line=$(grep -oE "${part##*/}:[0-9]+" "$part.log" | head -n 1)
  line=${line##*:}
  # A later file can instantiate a template of the first in a way that it was not written for.
  [[ $line == 1 ]] && line=
  if ((count == 1)); then
    cat "$part.log" >&2
    exit 1
  fi
  printf '%s\n' "${files[${line:-$((count / 2 + 1))} - 1]}" >>"$starts"
done
cat "${parts[@]/%/.d}" >"$dependencies"
((${#parts[@]} > 1)) || exec cp "${parts[0]}.o" "$object"
exec ld -r -o "$object" "${parts[@]/%/.o}"
