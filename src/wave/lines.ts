import { InputError } from '../support/errors.js';
import type { ByteSource } from './byte-source.js';
import { LIMITS } from './limits.js';

/** The rest of a source in pieces that end where a line does. Only the last may lack its line end. */
export async function* wholeLines(source: ByteSource): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const piece of source.pieces(1 << 16)) {
    const bytes = Buffer.concat([rest, piece]);
    // A CR at the very end may be half of a CRLF.
    const end = bytes.lastIndexOf('\n') + 1 || bytes.subarray(0, -2).lastIndexOf('\r') + 1;
    rest = bytes.subarray(end);
    if (rest.length > LIMITS.tokenBytes) {
      throw new InputError(`${source.name}: a line is over the limit of ${LIMITS.tokenBytes} bytes`);
    }
    if (end > 0) yield bytes.subarray(0, end);
  }
  if (rest.length > 0) yield rest;
}
