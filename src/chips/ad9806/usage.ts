import { X } from '../../wave/stream.js';
import type { assumptions, modes } from './assumptions.js';
import type { Ad9806Bench, PinName } from './pins.js';
import type { RegisterFile, Settings } from './register-file.js';
import { INPUT_MODE_NAMES, InputMode, OutputMode, PowerMode } from './registers.js';
import type { Conversion } from './signal-path.js';

type AssumptionName = keyof typeof assumptions;
type Mode = (typeof modes)[number];

/** By the A register. */
const INPUT_MODES: readonly { mode: Mode; needs: PinName[]; reliesOn: AssumptionName[] }[] = [
  { mode: 'adc', needs: ['adcin'], reliesOn: ['videoSampling', 'videoClamp'] },
  { mode: 'aux', needs: ['auxin'], reliesOn: ['videoSampling', 'videoClamp', 'auxGainLaw'] },
  { mode: 'auxmid', needs: ['auxmid'], reliesOn: ['videoSampling', 'auxmidCentre'] },
  { mode: 'ccd', needs: ['shp', 'shd', 'clpob', 'clpdm', 'pblk', 'ccdin'], reliesOn: ['pixelEdge'] },
];
const OUTPUT_MODES: readonly Mode[] = ['pattern0101', 'pattern1010', 'highImpedance'];

/** Tells the result which modes a run exercised, which assumptions its outputs rest on, and where in the run it is. */
export class Usage {
  readonly #bench: Ad9806Bench;
  readonly #file: RegisterFile;
  #settings: Settings | undefined = undefined;
  #poweredDown = 0;
  #clpob = 0;
  #clpdm = 0;
  #pblk = 0;
  /** Whether the waveform has the pins of the present mode. */
  #predicted = false;
  #line = 0;
  #pixel = 0;

  constructor(bench: Ad9806Bench, file: RegisterFile) {
    this.#bench = bench;
    this.#file = file;
    bench.onStart(() => this.#recordRegisters());
    file.onWrite(() => this.#recordRegisters());
  }

  record(conversion: Conversion): void {
    const { settings, poweredDown, clpob, clpdm, pblk } = conversion;
    // The chip has no line input, so a line is taken to start with each CLPOB pulse.
    if (clpob === 1 && this.#clpob === 0) {
      this.#line++;
      this.#pixel = 0;
    }
    this.#bench.locate(0, this.#line, this.#pixel++);
    const same = settings === this.#settings && poweredDown === this.#poweredDown;
    if (same && clpob === this.#clpob && clpdm === this.#clpdm && pblk === this.#pblk) return;
    this.#settings = settings;
    this.#poweredDown = poweredDown;
    this.#clpob = clpob;
    this.#clpdm = clpdm;
    this.#pblk = pblk;
    if (!this.#file.known || poweredDown === X) return;
    if (poweredDown === 1) {
      this.#recordPowerDown(settings);
      return;
    }
    if (!same) this.#predicted = this.#recordMode(settings);
    if (this.#predicted) this.#recordPulses(conversion);
  }

  #use(mode: Mode, ...reliesOn: AssumptionName[]): void {
    this.#bench.cover(mode);
    if (this.#bench.pins.d.present) for (const name of reliesOn) this.#bench.relyOn(name);
  }

  #recordRegisters(): void {
    const bench = this.#bench;
    const { outputMode, dacsOn, evenOddOff } = this.#file.settings;
    if (!this.#file.known) {
      bench.note(
        'Without SL, SCK and SDATA the ad9806 registers are unknown: its outputs are not compared, and its rules ' +
          'use the power-on values. Give the registers with --regs.',
      );
    }
    if (bench.preload?.length) bench.relyOn('registerMap');
    if (outputMode !== OutputMode.normal) this.#use(OUTPUT_MODES[outputMode - 1], 'outputMode');
    if (evenOddOff) this.#use('evenOddOff', 'evenOdd');
    if (!dacsOn) return;
    this.#use('dacs');
    if (bench.pins.dac1.present || bench.pins.dac2.present) bench.relyOn('dacLaw');
  }

  #recordPowerDown({ poweredDown, powerMode }: Settings): void {
    if (!poweredDown) this.#use('stbyPin', 'powerDown');
    else this.#use(powerMode === PowerMode.shutDown ? 'shutDown' : 'referenceStandby', 'powerDown');
  }

  /** Returns whether the waveform has the pins of the mode. */
  #recordMode({ inputMode, powerMode, clampLevel, sampleActive, pga }: Settings): boolean {
    const { pins } = this.#bench;
    const { mode, needs, reliesOn } = INPUT_MODES[inputMode];
    const missing = needs.filter((name) => !pins[name].present);
    if (missing.length > 0) {
      const name = INPUT_MODE_NAMES[inputMode];
      if (pins.d.present)
        this.#bench.note(`ad9806 codes are not compared in ${name} mode without ${missing.join(', ')}.`);
      return false;
    }
    this.#use(mode, ...reliesOn);
    if (inputMode === InputMode.auxmid) return true;
    this.#use(`clampLevel${clampLevel}` as Mode);
    if (inputMode === InputMode.ccd) {
      this.#use(sampleActive ? 'samplesActiveHigh' : 'samplesActiveLow');
      this.#use(pga < 512 ? 'lowGainRange' : 'highGainRange');
    } else if (powerMode === PowerMode.highSpeed) {
      this.#use('highSpeed');
    }
    return true;
  }

  #recordPulses({ settings, clpob, clpdm, pblk }: Conversion): void {
    if (settings.inputMode !== InputMode.ccd) return;
    if (clpob === 1) {
      this.#use('blackClamp', 'blackClampLoop');
      this.#use(settings.clampActive ? 'clampsActiveHigh' : 'clampsActiveLow');
    }
    if (clpdm === 1) this.#use('inputClamp', 'inputClampLoop');
    if (pblk === 1) this.#use('preblanking', 'preblanking');
  }
}
