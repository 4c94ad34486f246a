import type { Random } from '../../../src/support/random.js';
import { X } from '../../../src/wave/stream.js';
import { NS, US } from '../../../src/wave/time.js';
import { Sketch } from '../../support/sketch.js';
import type { Harmless } from '../trial.js';
import type { FaultHost, Traffic } from './traffic.js';

const LINE_CLOCKS = 4 * 3694;

interface Style {
  readonly periodPs: number;
  readonly t1Ps: number;
  readonly t2Ps: number;
  readonly t3Ps: number;
  readonly lines: number;
  /** SH pulses in a line. More than one is the electronic shutter. */
  readonly shutters: number;
  /** ICG until the host has set it up. */
  readonly boot: number;
  /** FM runs on for so many clocks after the last ICG pulse. */
  readonly tailClocks: number;
}

function draw({ periodPs, t1Ps, t2Ps, t3Ps, lines, shutters, boot, tailClocks }: Style) {
  const sketch = new Sketch({ fm: 0, sh: 0, icg: boot }).set(periodPs / 2, { icg: 1 });
  const linePs = (LINE_CLOCKS + 24) * periodPs;
  // ICG rises while FM is high.
  const firstRisePs = (Math.ceil((20 * US) / periodPs) + 0.25) * periodPs;
  for (let line = 0; line < lines; line++) {
    const fallPs = firstRisePs + line * linePs - t1Ps - t2Ps - t3Ps;
    sketch.pulse('icg', fallPs, t1Ps + t2Ps + t3Ps, 0);
    for (let pulse = 0; pulse < (line < lines - 1 ? shutters : 1); pulse++) {
      sketch.pulse('sh', fallPs + t2Ps + (pulse * linePs) / shutters, t3Ps);
    }
  }
  sketch.clock('fm', periodPs, Math.ceil((firstRisePs + (lines - 1) * linePs) / periodPs) + tailClocks);
  return { sketch, firstRisePs, linePs };
}

export function legal(random: Random): Traffic {
  const style = {
    periodPs: random.pick([250, 500, 1000, 1250]) * NS,
    t1Ps: random.int(1000, 6000) * NS,
    t2Ps: random.int(100, 1000) * NS,
    t3Ps: random.int(1000, 4000) * NS,
    lines: random.pick([1, 1, 1, 2]),
    shutters: random.pick([1, 4, 100]),
    boot: random.pick([0, 1, X]),
    tailClocks: random.int(1, 500),
  };
  return { sketch: draw(style).sketch, style: JSON.stringify(style) };
}

export function faultHost(): FaultHost {
  const times = { periodPs: 500 * NS, t1Ps: 5 * US, t2Ps: 500 * NS, t3Ps: 2 * US };
  const { sketch, firstRisePs, linePs } = draw({ ...times, lines: 4, shutters: 2, boot: 1, tailClocks: 10 });
  const marks = { midFramePs: firstRisePs + linePs / 4, firstFrameEndPs: firstRisePs + 0.9 * linePs };
  return { sketch, style: '2 MHz, with the shutter', ...marks, glitchPs: 20 * NS };
}

export const harmless: readonly Harmless[] = [
  {
    pins: ['sh'],
    kinds: ['half rate'],
    looksLegal: true,
    reason: 'The inputs alone cannot show it: they are those of a longer exposure',
  },
  {
    pins: ['icg'],
    kinds: ['half rate'],
    looksLegal: true,
    reason: 'That is the shutter mode at half the line rate, with the same exposure',
  },
];
