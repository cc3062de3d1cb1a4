#!/usr/bin/env bash
# Lints the code that is not TypeScript, each language with its usual tools.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

shellcheck .ci/run scripts/*.sh

cd src/engines
c=(cc -std=gnu11 -Wall -Wextra -Werror -fsyntax-only -Iruntime)
"${c[@]}" libc/shim.c pcre2/serve.c icu/serve.c xsd/serve.c
"${c[@]}" -DTRE libc/shim.c
# These need RE2's headers.
g++ -std=c++17 -Wall -Wextra -Werror -Wno-attributes -fsyntax-only re2/shim.cc ../../bench/native/re2.cc

ruff check --no-cache --line-length 120 --target-version py37 --select E,F,B,BLE,I,UP python
ruff format --no-cache --line-length 120 --check python
mypy --strict --cache-dir "$scratch/mypy" python

npx tsc --noEmit --allowJs --checkJs --strict --skipLibCheck --module nodenext --target es2023 --types node \
  postgres/serve.mjs

rubocop --cache false --config ruby/.rubocop.yml ruby

javac --release 8 -Xlint:all,-options -Werror -d "$scratch" java/Serve.java

sdk=$(dotnet --list-sdks | sed -En '$s|^([^ ]+) \[(.+)\]|\2/\1|p')
dotnet "$sdk/Roslyn/bincore/csc.dll" -nologo -warn:9999 -warnaserror -r:"$sdk/ref/netstandard.dll" -out:"$scratch/Serve.dll" \
  dotnet/Serve.cs

gofmt -d go | diff /dev/null -
go vet go/serve.go

# In a copy, so that no lock file or build folder lands among the sources.
cp fancy/Cargo.toml fancy/serve.rs "$scratch"
cd "$scratch"
cargo fmt --check
cargo clippy --quiet -- --deny warnings
