import type { Chip } from '../chip.js';
import { SerialFrames } from '../common/serial-frames.js';
import { oneWordOf } from '../common/serial-shape.js';
import { assumptions } from './assumptions.js';
import { ClampRules } from './clamp-rules.js';
import { addClockRules } from './clock-rules.js';
import { FRAME_BITS } from './frames.js';
import { addModeRules } from './mode-rules.js';
import { modes } from './modes.js';
import { addNeeds } from './needs.js';
import { addOutputRules } from './output-rules.js';
import { parameters } from './parameters.js';
import { PICTURE_BUS } from './picture-bus.js';
import { type Lm9822Pin, pins } from './pins.js';
import { registers } from './registers.js';
import { attachSerialPort } from './serial-port.js';
import { addSerialRules } from './serial-rules.js';
import { Configuration } from './settings.js';
import { SignalPath } from './signal-path.js';

/** The LM9822's golden model and rules, for `attach`. */
export const lm9822: Chip<Lm9822Pin> = {
  name: 'lm9822',
  description: 'Three-channel 14-bit scanner front end for CCD and CIS line sensors',
  pins,
  clock: 'mclk',
  pictureBus: PICTURE_BUS,
  parameters,
  assumptions,
  modes,
  registers,
  attach(bench) {
    const { vsmp, sen, sclk, sdi } = bench.pins;
    const configuration = new Configuration(bench);
    if (!configuration.known && vsmp.present) {
      bench.note(
        'Without the serial pins or --regs the registers are unknown: D, CDSREF and colour mode go unchecked.',
      );
    }
    const frames = new SerialFrames(
      bench,
      { select: sen, clock: sclk, data: sdi },
      oneWordOf(FRAME_BITS, { keepsLast: true }),
    );
    addSerialRules(bench, frames, addClockRules(bench));
    addModeRules(bench, configuration);
    addOutputRules(bench, configuration);
    addNeeds(bench, configuration);
    new SignalPath(bench, configuration, new ClampRules(bench, configuration));
    // Last, so that the others use the old registers at the edge that loads new ones.
    attachSerialPort(bench, frames, configuration);
  },
};
