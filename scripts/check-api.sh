#!/bin/sh
# Fails if a Go program that was written against the first release might no longer build. It needs apidiff.
set -eu
release=f065b00
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
	git fetch --quiet --unshallow # a shallow clone lacks it
fi
git archive --output "$scratch/release.tar" --prefix release/ "$release"
tar -xf "$scratch/release.tar" -C "$scratch"
(cd "$scratch/release" && apidiff -m -w ../release.api horario)
apidiff -m -w "$scratch/current.api" horario

# apidiff exits with 0 whatever it finds.
apidiff -m -incompatible "$scratch/release.api" "$scratch/current.api" >"$scratch/changes" 2>"$scratch/log" ||
	{ cat "$scratch/log" >&2; exit 1; }
if [ -s "$scratch/changes" ]; then
	echo "These changes break programs written against $release:" >&2
	cat "$scratch/changes" >&2
	exit 1
fi
