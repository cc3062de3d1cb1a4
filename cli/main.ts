#!/usr/bin/env node
import { loadPrecompiled } from './precompiled.js';
import { tuneForLongRun, tuneForShortRun } from './v8-flags.js';

const SHORT_COMMANDS = ['check', 'translate', 'match', 'equiv', 'kafka'];
/** The parsers for a set of patterns and for a file of routes would double the size of the script. */
const NEEDS_PARSERS = /^--set(?:=|$)|\.rb$/;

const args = process.argv.slice(2);
const isShort = SHORT_COMMANDS.includes(args[0]) && !args.some((arg) => NEEDS_PARSERS.test(arg));
const { runProgram } = isShort ? loadPrecompiled() : await import('./program.js');
if (isShort) tuneForShortRun();
else tuneForLongRun();
process.exitCode = await runProgram(args);
// Left to end by itself, V8 first collects the garbage, which takes a tenth of a check.
const isFlushed = [process.stdout, process.stderr].every(({ writableLength, errored }) => !writableLength && !errored);
if (isShort && isFlushed) process.exit();
