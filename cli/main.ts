#!/usr/bin/env node
import { loadPrecompiled } from './precompiled.js';
import { tuneForLongRun, tuneForShortRun } from './v8-flags.js';

const SHORT_COMMANDS = ['check', 'translate', 'match', 'equiv', 'kafka'];

const args = process.argv.slice(2);
const isShort = SHORT_COMMANDS.includes(args[0]) && !args.some((arg) => /^--set(?:=|$)/.test(arg));
const { runProgram } = isShort ? loadPrecompiled() : await import('./program.js');
if (isShort) tuneForShortRun();
else tuneForLongRun();
process.exitCode = await runProgram(args);
