# shellcheck shell=bash disable=SC2034
# For scripts that print "ok" or "FAILED" for each check. Source this file, use the folder $work, and exit with $code.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
code=0

# expect TITLE TEXT COMMAND...: the command succeeds and its output holds the text, in which * stands for anything.
expect() {
  local output
  if output=$("${@:3}" 2>&1) && [[ $output == *$2* ]]; then
    echo "ok $1"
  else
    printf 'FAILED %s\n' "$1"
    printf 'expected %s in:\n%s\n' "$2" "$output" >&2
    code=1
  fi
}
