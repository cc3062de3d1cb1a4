// Runs the Ruby file that the argument names on CRuby 3.4, compiled to WebAssembly.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { DefaultRubyVM } from '@ruby/wasm-wasi/dist/node';

// Ruby has no threads here, so a thread of Node's ends a match that outlives the tests.
const watchdog = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, 'SIGKILL'), 500)`;
new Worker(watchdog, { eval: true, stdout: true, stderr: true }).unref();

const path = createRequire(import.meta.url).resolve('@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm');
const { vm } = await DefaultRubyVM(new WebAssembly.Module(readFileSync(path)));
vm.eval(readFileSync(process.argv[2], 'utf8'));
