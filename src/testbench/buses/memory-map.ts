// What AXI4-Lite and Wishbone share: both carry reads and writes of words.
import type { Net } from '../signal.js';
import type { Value } from '../signal-types.js';
import type { Bus, ClockedBusOptions, StallOptions } from './bus.js';

export interface BusTransfer<Response extends string = string> {
  readonly kind: 'read' | 'write';
  readonly address: number;
  readonly data: Value;
  /** One bit for each byte that is written or asked for. */
  readonly bytes: number;
  readonly response: Response;
}

export interface AccessOptions<Response extends string> {
  /** One bit for each byte of the word. The default is all of them. */
  readonly bytes?: number;
  /** The response to expect; any other throws. The default is the one for success. */
  readonly response?: Response;
}

export interface BusDriverOptions extends ClockedBusOptions, StallOptions {
  /** How long to wait for each answer. The default is 10,000. */
  readonly timeoutClocks?: number;
}

export const DEFAULT_TIMEOUT_CLOCKS = 10_000;

export const allBytes = (data: Net): number => 2 ** Math.ceil(data.width / 8) - 1;

export function expectResponse(bus: Bus, kind: string, address: number, response: string, wanted: string): void {
  if (response !== wanted) throw bus.failure(`the ${kind} at 0x${address.toString(16)} got ${response}, not ${wanted}`);
}

/** Changes the chosen bytes of a word. */
export function store(words: Map<number, Value>, address: number, data: Value, bytes: number, { width }: Net): void {
  let mask = 0n;
  for (let byte = 0; 8 * byte < width; byte++) if ((bytes >> byte) & 1) mask |= 0xffn << BigInt(8 * byte);
  const word = (BigInt(words.get(address) ?? 0) & ~mask) | (BigInt(data) & mask);
  words.set(address, width > 32 ? word : Number(word));
}
