import { InputError } from '../support/errors.js';
import { openBytes } from './byte-source.js';
import type { OpenOptions } from './options.js';
import type { Waveform } from './stream.js';
import { openVcd } from './vcd.js';

export { type OpenOptions, RADIXES, type Radix, READERS, type Reader } from './options.js';

/** Reads the header of a waveform in any supported format, told from its content. `-` is standard input. */
export async function openWaveform(path: string, options: OpenOptions = {}): Promise<Waveform> {
  const source = await openBytes(path, options.follow);
  try {
    if ((await source.peek(1)).length === 0) throw new InputError(`${source.name}: is empty`);
    return await openVcd(source, options);
  } catch (error) {
    await source.close();
    throw error;
  }
}
