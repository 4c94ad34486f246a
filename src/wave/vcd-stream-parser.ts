import { createRequire } from 'node:module';
import type { Writable } from 'node:stream';

/** Scalars have only a command: 14 and 15 are 0 and 1, and the other states follow. */
type OnChange = (id: string, time: bigint, command: number, value?: bigint, mask?: bigint) => void;

type WasmCall = (...args: unknown[]) => number;
interface Wasm {
  cwrap(name: string, ...signature: unknown[]): WasmCall;
}
type Parser = Writable & { change: { any(listener: OnChange): void } };

/** It copies each chunk to its stack, which holds no more. */
const CHUNK_BYTES = 1 << 16;

/** vcd-stream's WASM parser. The function returned parses some more bytes, and is false once it has met an error. */
export async function createVcdStreamParser(onChange: OnChange): Promise<(bytes: Uint8Array) => boolean> {
  // Its index would load the native build too.
  const require = createRequire(import.meta.url);
  const wasm: Wasm = await require('vcd-stream/out/vcd.js')();
  let failed = false;
  // Left alone, it prints its error code on standard output and carries on.
  const cwrap = wasm.cwrap;
  wasm.cwrap = (name, ...signature): WasmCall => {
    const call = cwrap(name, ...signature);
    if (name !== 'execute') return call;
    return (...args) => {
      failed ||= call(...args) !== 0;
      return 0;
    };
  };
  const parser: Parser = await require('vcd-stream/lib/web-vcd-parser.js')(wasm);
  parser.change.any(onChange);
  return (bytes) => {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      parser._write(bytes.subarray(at, at + CHUNK_BYTES), 'binary', () => undefined);
    }
    return !failed;
  };
}
