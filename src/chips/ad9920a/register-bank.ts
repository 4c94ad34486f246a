import type { RegisterMap, Word } from '../common/register-map.js';
import { MEMORY_BASE } from './memory-map.js';
import { FIXED_WORDS, type RegisterName, registers } from './registers.js';

export type Settings = Readonly<Record<RegisterName, number>>;
type UpdateClass = 'SCK' | 'VD' | 'SG';

/** The largest layout runs past the last address; those words read as 0. */
const READABLE_WORDS = 0x1200;
const RESET_IMAGE = registers.resetImage().slice(0, FIXED_WORDS);
const SW_RST = registers.field('SW_RST').address;
const COMMAND_ADDRESS = registers.field('PRIMARY_ACTION').address;

function masksOf(map: RegisterMap, update: UpdateClass): Uint32Array {
  return RESET_IMAGE.map((_, address) => map.mask(address, (field) => field.update === update));
}

export function decode<Name extends string>(map: RegisterMap<Name>, words: Uint32Array): Record<Name, number> {
  return Object.fromEntries(map.fields.map(({ name }) => [name, map.get(words, name)])) as Record<Name, number>;
}

/** What has been written, and the part of it that is in force. */
export class RegisterBank {
  readonly written = new Uint32Array(READABLE_WORDS);
  readonly everWritten = new Uint8Array(READABLE_WORDS);
  /** The fixed registers in force. It is a new object after each change. */
  settings: Settings;
  /** Whether a fixed register was written since the last tick. */
  touched = false;
  /** Whether a software reset waits for a tick. */
  resetting = false;
  /** A write to 0x70 waits for a VD load, and then for a field start. */
  commandWritten = false;
  commandLoaded = false;
  readonly #inForce = RESET_IMAGE.slice();
  readonly #masks: Record<UpdateClass, Uint32Array>;
  #latest: Settings | undefined;

  constructor(
    readonly map: RegisterMap<RegisterName>,
    preload: readonly Word[] = [],
  ) {
    this.#masks = { SCK: masksOf(map, 'SCK'), VD: masksOf(map, 'VD'), SG: masksOf(map, 'SG') };
    this.written.set(RESET_IMAGE);
    for (const { address, value } of preload) this.write(address, value);
    this.#inForce.set(this.written.subarray(0, FIXED_WORDS));
    this.settings = this.latest;
    this.resetting = false;
    this.commandWritten = false;
  }

  /** The fixed registers as written, whether or not they are in force. */
  get latest(): Settings {
    this.#latest ??= decode(this.map, this.written);
    return this.#latest;
  }

  write(address: number, value: number): void {
    this.written[address] = value;
    this.everWritten[address] = 1;
    if (address >= MEMORY_BASE) return;
    this.touched = true;
    this.#latest = undefined;
    if (address === COMMAND_ADDRESS) this.commandWritten = true;
    if (address === SW_RST && value & 1) {
      this.written.set(RESET_IMAGE);
      this.resetting = true;
      this.commandWritten = false;
    }
  }

  /** Brings the SCK registers into force, and completes a software reset. */
  tick(): void {
    if (this.resetting) {
      this.#inForce.set(RESET_IMAGE);
      this.settings = decode(this.map, this.#inForce);
      this.commandLoaded = false;
    }
    this.touched = false;
    this.resetting = false;
    this.load('SCK');
  }

  load(update: UpdateClass): void {
    if (update === 'VD' && this.commandWritten) {
      this.commandWritten = false;
      this.commandLoaded = true;
    }
    if (!this.waits(update)) return;
    for (const [address, mask] of this.#masks[update].entries()) {
      this.#inForce[address] = (this.#inForce[address] & ~mask) | (this.written[address] & mask);
    }
    this.settings = decode(this.map, this.#inForce);
  }

  /** Whether a load would change anything. */
  waits(update: UpdateClass): boolean {
    return this.#masks[update].some((mask, address) => (this.#inForce[address] ^ this.written[address]) & mask);
  }
}
