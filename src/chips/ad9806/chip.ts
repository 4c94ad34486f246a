import type { Bench } from '../../check/model.js';
import type { Chip } from '../chip.js';
import { addAdcclkRules } from './adcclk-rules.js';
import { assumptions, modes } from './assumptions.js';
import { addClampRules } from './clamp-rules.js';
import { attachGolden } from './golden.js';
import { addNeeds } from './needs.js';
import { parameters } from './parameters.js';
import { PictureRules } from './picture-rules.js';
import { type PinName, pins } from './pins.js';
import { Pulses } from './pulses.js';
import { RegisterFile, type Settings } from './register-file.js';
import { registers, registersFor } from './registers.js';
import { addSamplingRules } from './sampling-rules.js';
import { attachSerialPort } from './serial-port.js';

const files = new WeakMap<object, RegisterFile>();

/** The present registers of the chip on this bench, for the rules of a board. */
export function settingsOn(bench: Bench): Settings | undefined {
  return files.get(bench)?.settings;
}

/** The AD9806's golden model and rules, for `attach`. */
export const ad9806: Chip<PinName> = {
  name: 'ad9806',
  description: '10-bit, 18 MSPS CCD signal processor with video inputs and two DACs',
  pins,
  clock: 'adcclk',
  pictureBus: { clocks: ['adcclk'], lineStarts: ['pblk', 'clpdm', 'clpob'] },
  parameters,
  assumptions,
  modes,
  registers,
  registersFor,
  attach(bench) {
    const file = new RegisterFile(bench);
    files.set(bench, file);
    attachSerialPort(bench, file);
    const pulses = new Pulses(bench, file);
    attachGolden(bench, file, new PictureRules(bench, file, pulses));
    addAdcclkRules(bench, file);
    addSamplingRules(bench, file, pulses);
    addClampRules(bench, pulses);
    addNeeds(bench, file, pulses);
  },
};
