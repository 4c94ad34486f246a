import { NEVER } from '../../check/pin.js';
import type { FieldValue } from '../../check/result.js';
import { UNITY_GAIN } from '../common/gain.js';
import type { RegisterMap } from '../common/register-map.js';
import { AUX_GAINS, AUXMID_GAINS, auxmidStep, auxStep, CCD_GAINS, CLAMP_LEVELS } from './laws.js';
import type { Ad9806Bench } from './pins.js';
import { type FieldName, InputMode, PowerMode, pgaMeaning, registersFor } from './registers.js';

/** The registers, decoded. Each write makes a new one, so a conversion can keep those that it started with. */
export interface Settings {
  readonly inputMode: number;
  readonly outputMode: number;
  readonly powerMode: number;
  readonly poweredDown: boolean;
  /** The level of SHP and SHD during their pulses. */
  readonly sampleActive: number;
  /** The level of CLPOB, CLPDM and PBLK during theirs. */
  readonly clampActive: number;
  /** In LSB. */
  readonly clampLevel: number;
  readonly pga: number;
  /** The fixed-point factor of the selected mode. */
  readonly gain: number;
  readonly dacsOn: boolean;
  readonly dac1: number;
  readonly dac2: number;
  readonly evenOddOff: boolean;
}

/** What the chip's registers hold. */
export class RegisterFile {
  readonly map: RegisterMap<FieldName>;
  /** False when writes could have gone unseen. The settings are then those of power-on. */
  readonly known: boolean;
  settings: Settings;
  /** Whether MODES has been set, by a write or a preload, and the time of its last write. */
  modesWritten: boolean;
  modesWrittenPs = NEVER;
  readonly #bench: Ad9806Bench;
  readonly #image: Uint32Array;
  readonly #listeners: ((address: number) => void)[] = [];

  constructor(bench: Ad9806Bench) {
    const { sl, sck, sdata } = bench.pins;
    this.#bench = bench;
    this.modesWritten = bench.preload !== undefined;
    this.map = registersFor(bench.parameters);
    this.known = bench.preload !== undefined || (sl.present && sck.present && sdata.present);
    this.#image = this.map.resetImage();
    for (const { address, value } of bench.preload ?? []) this.#store(address, value);
    this.settings = this.#decode();
  }

  read(address: number): number {
    return this.#image[address];
  }

  /** Returns the fields of the word, for the result. */
  write(address: number, value: number): FieldValue[] {
    this.#store(address, value);
    this.settings = this.#decode();
    if (address === this.#bench.parameters.ADDR_MODES)
      [this.modesWritten, this.modesWrittenPs] = [true, this.#bench.now];
    for (const listener of this.#listeners) listener(address);
    const { inputMode } = this.settings;
    return this.map
      .describe(this.#image, address)
      .map((field) => (field.name === 'pga' ? { ...field, meaning: pgaMeaning(field.value, inputMode) } : field));
  }

  onWrite(listener: (address: number) => void): void {
    this.#listeners.push(listener);
  }

  #store(address: number, value: number): void {
    this.#image[address] = value & this.map.mask(address);
  }

  #decode(): Settings {
    const get = (name: FieldName): number => this.map.get(this.#image, name);
    const [inputMode, powerMode, pga] = [get('input_mode'), get('power_mode'), get('pga')];
    return {
      inputMode,
      outputMode: get('output_mode'),
      powerMode,
      poweredDown: powerMode >= PowerMode.referenceStandby,
      sampleActive: get('clock_mode') >> 1,
      clampActive: get('clock_mode') & 1,
      clampLevel: CLAMP_LEVELS[get('clamp_level')],
      pga,
      gain: gainOf(inputMode, pga),
      dacsOn: get('dac_enable') === 1 && powerMode !== PowerMode.shutDown,
      dac1: get('dac1'),
      dac2: get('dac2'),
      evenOddOff: get('even_odd_off') === 1,
    };
  }
}

function gainOf(inputMode: number, pga: number): number {
  if (inputMode === InputMode.ccd) return CCD_GAINS[pga];
  if (inputMode === InputMode.auxmid) return AUXMID_GAINS[auxmidStep(pga)];
  return inputMode === InputMode.aux ? AUX_GAINS[auxStep(pga)] : UNITY_GAIN;
}
