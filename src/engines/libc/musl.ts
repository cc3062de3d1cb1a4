// The shim as WebAssembly. wasi-libc's regex code is musl's, and needs nothing from the system.
import type { Unanswered } from '../engine.js';
import { ownBuild, WasmInstance } from '../own-build.js';
import { helperEngine } from '../runtime/engine.js';
import { encodeRequest, type Reply, type Request } from '../runtime/protocol.js';
import { Sandbox } from '../sandbox.js';
import { SHIM } from './shim.js';

type Musl = WasmInstance<{ answer(request: number): number }>;

const build = ownBuild('build/musl.wasm');
const sandbox = new Sandbox((): Musl => new WasmInstance(build.module()));

function answer(musl: Musl, request: Request): Reply {
  const start = musl.lend(encodeRequest(request), musl.wasm.answer);
  const { buffer } = musl.bytes();
  return new Uint8Array(buffer, start + 4, new DataView(buffer).getInt32(start, true)).slice();
}

async function send(request: Request): Promise<Reply | Unanswered> {
  const run = sandbox.run(request.timeoutMs, (musl) => [answer(musl, request)]);
  return run.status === 'ok' ? run.answers[0] : (run as Unanswered);
}

export const muslEngine = helperEngine(
  { ...SHIM, name: 'musl', description: "musl's regcomp and regexec, as WebAssembly" },
  () => {
    const reason = sandbox.loadFailure();
    return reason === undefined ? { version: build.version(), send } : { reason };
  },
);
