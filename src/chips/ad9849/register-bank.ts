import { X } from '../../wave/stream.js';
import type { Word } from '../common/register-map.js';
import { type FieldName, registerAt, registers } from './registers.js';

const ADDRESSES = Array.from({ length: 2 ** registers.addressBits }, (_, address) => address);
const MASKS = ADDRESSES.map((address) => registers.mask(address));
const SL_CLASS = ADDRESSES.filter((address) => registerAt(address)?.update === 'SL');
const VD_CLASS = ADDRESSES.filter((address) => registerAt(address)?.update === 'VD/HD');
const PREVENT_UPDATE = registers.field('preventupdate').address;

/** The registers, at each step on their way from the serial port into force. */
export class RegisterBank {
  /** The last word sent to each address. */
  readonly sent = registers.resetImage();
  /** Without lower words that still wait for their upper word. */
  readonly written = registers.resetImage();
  /** Counts the changes of what is in force. */
  version = 0;
  /** Counts the times that fieldval came into force. */
  fieldvalWrites = 0;
  readonly #staged = registers.resetImage();
  readonly #inForce = registers.resetImage();
  /** VD/HD addresses that may or may not have loaded, because the waveform does not show HD and VD. */
  readonly #inDoubt = new Set<number>();
  #doubtIsCurrent = true;
  #stagingIsCertain = true;
  #frameHasFieldval = false;

  constructor(preload: readonly Word[] = []) {
    for (const { address, value } of preload) {
      for (const image of [this.sent, this.written, this.#staged, this.#inForce]) {
        image[address] = value & MASKS[address];
      }
    }
  }

  get prevented(): boolean {
    return this.#inForce[PREVENT_UPDATE] === 1;
  }

  /** Whether a VD/HD register has been written with a value that is not yet in force. */
  get waiting(): boolean {
    return VD_CLASS.some((address) => this.written[address] !== this.#inForce[address]);
  }

  /** The value in force, or X. Only VD/HD registers can be X. */
  get(name: FieldName): number {
    const { address, lastAddress } = registers.field(name);
    return this.#inDoubt.has(address) || this.#inDoubt.has(lastAddress) ? X : registers.get(this.#inForce, name);
  }

  write(address: number, value: number): void {
    this.sent[address] = value & MASKS[address];
    const register = registerAt(address);
    if (address !== register?.lastAddress) return;
    this.written.set(this.sent.subarray(register.address, address + 1), register.address);
    this.#frameHasFieldval ||= register.name === 'fieldval';
    this.#doubtIsCurrent = false;
  }

  endFrame(): void {
    this.#enforce(SL_CLASS, this.written);
    if (this.#frameHasFieldval) this.fieldvalWrites++;
    this.#frameHasFieldval = false;
  }

  stage(): void {
    if (this.prevented) return;
    this.#staged.set(this.written);
    this.#stagingIsCertain = true;
  }

  /** Returns whether a register changed. */
  load(): boolean {
    if (this.prevented) return false;
    if (this.#stagingIsCertain && this.#inDoubt.size > 0) {
      this.#inDoubt.clear();
      this.version++;
    }
    this.#doubtIsCurrent = false;
    return this.#enforce(VD_CLASS, this.#staged);
  }

  /** For a cycle in which staging or loading may have happened unseen. */
  mayHaveLoaded(): void {
    if (this.#doubtIsCurrent || this.prevented) return;
    for (const address of VD_CLASS) {
      const value = this.#inForce[address];
      if (this.written[address] !== value || this.#staged[address] !== value) this.#inDoubt.add(address);
    }
    this.#doubtIsCurrent = true;
    this.#stagingIsCertain = false;
    this.version++;
  }

  #enforce(addresses: readonly number[], image: Uint32Array): boolean {
    const changed = addresses.filter((address) => this.#inForce[address] !== image[address]);
    for (const address of changed) this.#inForce[address] = image[address];
    this.version += changed.length;
    return changed.length > 0;
  }
}
