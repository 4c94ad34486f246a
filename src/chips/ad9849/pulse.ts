import type { Pin } from '../../check/pin.js';
import { isKnown, X } from '../../wave/stream.js';
import { LAST_COUNT } from './codes.js';
import type { Ad9849Bench, PulseName } from './pins.js';
import { INDEXES } from './pulse-registers.js';
import type { RegisterBank } from './register-bank.js';

interface Sequence {
  /** Whether the pulse is active outside its toggles. */
  readonly startsActive: number;
  readonly tog1: number;
  readonly tog2: number;
  readonly mask: number;
  readonly mode: string;
}

interface Region {
  readonly firstLine: number;
  /** Undefined when one of its registers is X. */
  readonly sequence: Sequence | undefined;
  readonly mode: string;
}

/** CLPOB, CLPDM, PBLK or HBLK, from its pin or from its sequences. */
export class Pulse {
  /** 1, 0 or X in this cycle. */
  active = X;
  /** For HBLK, the level of H1 while it is active. */
  mask = X;
  /** 1 for the pin, 0 for the sequences, or X. */
  external = X;
  /** The pin's active level. */
  polarity = X;
  readonly pin: Pin;
  readonly #bench: Ad9849Bench;
  #regions: Region[] = [];
  #region: Region | undefined = undefined;
  #line = Number.NaN;
  #outOfOrder = false;
  #externalMode = '';
  #reported = false;

  constructor(
    bench: Ad9849Bench,
    readonly name: PulseName,
  ) {
    this.#bench = bench;
    this.pin = bench.pins[name];
  }

  configure(bank: RegisterBank): void {
    const { name } = this;
    this.external = bank.get(`${name}dir`);
    this.polarity = bank.get(`${name}pol`);
    this.mask = this.external === 1 ? this.#levelOf(bank.get('hblkextmask')) : X;
    this.#externalMode = `${name}.${this.polarity ? 'externalHigh' : 'externalLow'}`;
    const sequences = INDEXES.map((index): Sequence | undefined => {
      const level = bank.get(name === 'hblk' ? `hblkmask${index}` : `${name}spol${index}`);
      const [tog1, tog2] = [bank.get(`${name}tog1_${index}`), bank.get(`${name}tog2_${index}`)];
      if (level + tog1 + tog2 === X) return undefined;
      return {
        startsActive: name === 'hblk' ? 0 : 1 - level,
        tog1,
        tog2,
        mask: this.#levelOf(level),
        mode: `${name}.sequence${index}`,
      };
    });
    const regions = INDEXES.map((index) => ({
      firstLine: index === 0 ? 0 : bank.get(`${name}scp${index}`),
      sequence: sequences[bank.get(`${name}sptr${index}`)],
      mode: `${name}.region${index}`,
    }));
    const known = this.external === 0 && regions.every(({ firstLine }) => firstLine !== X);
    this.#regions = known ? regions.toSorted((one, other) => one.firstLine - other.firstLine) : [];
    const inUse = regions.filter(({ firstLine }) => firstLine < LAST_COUNT);
    this.#outOfOrder = known && inUse.some((region, index) => region !== this.#regions[index]);
    this.#line = Number.NaN;
  }

  /** `enabled` says whether the pulse can show on the outputs. */
  step(line: number, pixel: number, enabled: boolean): void {
    if (line !== this.#line) this.#startLine(line);
    this.active = this.external === 1 ? this.#fromPin() : this.#fromSequence(pixel);
    if (this.active === 1 && enabled && !this.#reported) this.#report();
  }

  /** Of the sequence in use, the farthest toggle that is meant to come; 0 for none. */
  get lastToggle(): number {
    const { tog1 = 0, tog2 = 0 } = this.#region?.sequence ?? {};
    return Math.max(tog1 % LAST_COUNT, tog2 % LAST_COUNT);
  }

  /** The level of H1 for a mask bit. */
  #levelOf(mask: number): number {
    return mask === X ? X : mask ^ this.#bench.parameters.HBLK_MASK_INVERTED;
  }

  #startLine(line: number): void {
    this.#line = line;
    this.#reported = false;
    this.#region = line === X ? this.#onlyRegion() : this.#regions.findLast(({ firstLine }) => firstLine <= line);
    if (this.external === 0) this.mask = this.#region?.sequence?.mask ?? X;
  }

  /** The line does not matter when all regions in use have the same sequence. */
  #onlyRegion(): Region | undefined {
    const [first] = this.#regions;
    const differs = ({ firstLine, sequence }: Region): boolean => firstLine < LAST_COUNT && sequence !== first.sequence;
    return this.#regions.some(differs) ? undefined : first;
  }

  #fromPin(): number {
    const level = this.pin.sampled;
    return isKnown(level) && this.polarity !== X ? Number(level === this.polarity) : X;
  }

  #fromSequence(pixel: number): number {
    const sequence = this.#region?.sequence;
    if (sequence === undefined || (pixel === X && sequence.tog1 !== sequence.tog2)) return X;
    return pixel >= sequence.tog1 === pixel >= sequence.tog2 ? sequence.startsActive : 1 - sequence.startsActive;
  }

  #report(): void {
    const bench = this.#bench;
    this.#reported = true;
    if (this.#region?.sequence) {
      bench.cover(this.#region.mode);
      bench.cover(this.#region.sequence.mode);
      if (this.#outOfOrder) bench.relyOn('regionOrder');
    } else {
      bench.cover(this.#externalMode);
      bench.relyOn('externalPulses');
    }
    if (this.name !== 'hblk' || this.mask === X) return;
    bench.cover(this.mask ? 'hblk.maskHigh' : 'hblk.maskLow');
    bench.relyOn('maskLevel');
  }
}
