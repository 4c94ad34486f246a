import { X, Z } from '../../wave/stream.js';
import { Output } from '../common/output.js';
import { bitOf, type Levels } from './levels.js';
import { type Ad9920aBench, GPO_PINS, type PinName } from './pins.js';
import type { Settings } from './register-bank.js';
import { VDriver } from './v-driver.js';

const NETS = ['xv', 'xsubck', 'clpob', 'pblk', 'hblk'] as const;

/** The outputs that change at position 0. */
export class SlowOutputs {
  readonly #bench: Ad9920aBench;
  readonly #outputs = new Map<PinName, Output>();
  readonly #driver: VDriver;

  constructor(bench: Ad9920aBench) {
    this.#bench = bench;
    this.#driver = new VDriver(bench);
  }

  show(levels: Levels, settings: Settings, timePs: number): void {
    for (const name of NETS) this.#set(name, levels[name], timePs);
    for (const name of ['hd', 'vd'] as const) {
      const level = levels[name] === X ? X : levels[name] ^ settings.VDHDPOL ^ 1;
      this.#drive(name, settings.MASTER, level, timePs);
    }
    for (const name of GPO_PINS) {
      const bit = Number(name[3]) - 1;
      const enable = levels.vdUncertain ? X : bitOf(settings.GPO_OUTPUT_EN, bit);
      this.#drive(name, enable, bitOf(levels.unknownGpo, bit) ? X : bitOf(levels.gpo, bit), timePs);
    }
    this.#driver.follow(levels, timePs);
  }

  #drive(name: 'hd' | 'vd' | (typeof GPO_PINS)[number], enable: number, level: number, timePs: number): void {
    this.#set(`${name}_oe`, enable, timePs);
    this.#set(name, enable === 1 ? level : enable === 0 ? Z : X, timePs);
  }

  #set(name: PinName, value: number, timePs: number): void {
    let output = this.#outputs.get(name);
    if (!output) {
      output = new Output(this.#bench.pins[name]);
      this.#outputs.set(name, output);
    }
    output.set(value, timePs);
  }
}
