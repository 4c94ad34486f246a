import type { Chip } from '../chip.js';
import { assumptions } from './assumptions.js';
import { modes } from './modes.js';
import { parameters } from './parameters.js';
import { type PinName, pinsOf } from './pins.js';
import { PixelDomain } from './pixel-domain.js';
import { addPowerUpRules } from './power-up-rules.js';
import { RegisterBank } from './register-bank.js';
import { addRegisterRules } from './register-rules.js';
import { registers } from './registers.js';
import { SerialPort } from './serial-port.js';
import { addStartRules } from './start-rules.js';
import { addClockRules, addPortTimingRules } from './timing-rules.js';
import { AD9848, AD9849, type Variant } from './variants.js';

function chipOf(variant: Variant): Chip<PinName> {
  return {
    name: variant.name,
    description: `${variant.bits}-bit, ${variant.ratedMHz} MHz CCD signal processor with horizontal timing driver`,
    pins: pinsOf(variant),
    clock: 'cli',
    pictureBus: { clocks: ['cli'], lineStarts: ['pblk'], pixelClock: { pin: 'h1', latency: 9 } },
    registers,
    parameters,
    assumptions,
    modes,
    attach(bench) {
      const bank = new RegisterBank(bench.preload);
      addClockRules(bench, variant);
      const { counters } = new PixelDomain(bench, variant, bank);
      const port = new SerialPort(bench, bank);
      addPortTimingRules(bench, port);
      addRegisterRules(bench, port);
      addPowerUpRules(bench, port, bank);
      addStartRules(bench, port, bank, counters);
    },
  };
}

/** The AD9848's golden model and rules, for `attach`. */
export const ad9848 = chipOf(AD9848);
/** The AD9849's golden model and rules, for `attach`. */
export const ad9849 = chipOf(AD9849);
