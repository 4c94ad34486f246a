import type { Random } from '../../../src/support/random.js';
import { NS, US } from '../../../src/wave/time.js';
import { msbFirst, Sketch } from '../../support/sketch.js';
import type { Harmless } from '../trial.js';
import { describeSpiStyle, PLAIN_SPI, randomSpiStyle, SpiHost, type SpiStyle } from './spi-host.js';
import type { FaultHost, Traffic } from './traffic.js';

const PINS = { select: 'sload', clock: 'sclk', data: 'sdata' };
const PIXELS = 12;

interface Style {
  readonly spi: SpiStyle;
  readonly channels: 1 | 2 | 3;
  readonly cds: boolean;
  readonly periodPs: number;
  /** ADCCLK runs in blanking too. */
  readonly freeRunning: boolean;
  readonly lines: number;
}

const frame = (address: number, value: number) => [0, ...msbFirst(address, 3), 0, 0, 0, ...msbFirst(value, 9)];

function draw({ spi, channels, cds, periodPs, freeRunning, lines }: Style) {
  const sketch = new Sketch({ adcclk: 0, cdsclk1: 0, cdsclk2: 0 });
  const host = new SpiHost(sketch, PINS, spi);
  host.send(frame(0, 0xc8 | (channels === 3 ? 0x20 : 0) | (cds ? 0x10 : 0)));
  host.send(frame(1, channels === 2 ? 0xe0 : 0xc0));
  const pixelPs = channels * periodPs;
  const starts: number[] = [];
  for (let line = 0; line < lines; line++) {
    host.send(frame(2, 21 + line)).send(frame(5, 0x105));
    const startPs = Math.ceil((sketch.now + US) / periodPs) * periodPs;
    for (let pixel = 0; pixel < PIXELS; pixel++) {
      const endPs = startPs + (pixel + 1) * pixelPs;
      if (cds) sketch.pulse('cdsclk1', endPs - pixelPs + 0.3 * periodPs, 0.2 * periodPs);
      sketch.pulse('cdsclk2', endPs - 0.3 * periodPs, 0.45 * periodPs);
    }
    if (!freeRunning) sketch.clock('adcclk', periodPs, (PIXELS + 4) * channels, startPs);
    starts.push(startPs);
    sketch.now = startPs + (PIXELS + 6) * pixelPs;
  }
  if (freeRunning) sketch.clock('adcclk', periodPs, Math.floor(sketch.now / periodPs));
  return { sketch, starts, pixelPs };
}

export function legal(random: Random): Traffic {
  const channels = random.pick([1, 2, 3] as const);
  const style = {
    channels,
    cds: random.chance(0.7),
    periodPs: random.pick([channels === 1 ? 80 : 67, 100, 400]) * NS,
    freeRunning: random.chance(),
    lines: random.int(1, 3),
  };
  const spi = randomSpiStyle(random, 100 * NS, 'after');
  return { sketch: draw({ ...style, spi }).sketch, style: `${describeSpiStyle(spi)}, ${JSON.stringify(style)}` };
}

export function faultHost(): FaultHost {
  const style = { spi: PLAIN_SPI, channels: 3, cds: true, periodPs: 100 * NS, freeRunning: false, lines: 3 } as const;
  const { sketch, starts, pixelPs } = draw(style);
  const marks = { midFramePs: starts[0] + 6 * pixelPs + 20 * NS, firstFrameEndPs: starts[0] + (PIXELS + 5) * pixelPs };
  return { sketch, style: 'three channels', ...marks, glitchPs: 2 * NS };
}

export const harmless: readonly Harmless[] = [
  {
    pins: ['cdsclk2'],
    kinds: ['half rate'],
    looksLegal: true,
    reason: 'The inputs alone cannot show it: they are those of binning by two',
  },
  {
    pins: ['sload'],
    kinds: ['frozen in mid-frame', 'frozen after the first frame', 'half rate'],
    looksLegal: true,
    reason: 'The inputs alone cannot show it: the lost words look like those for another device on the bus',
  },
  { pins: ['sclk', 'sdata'], kinds: ['glitch'], reason: 'The port ignores them while SLOAD is high' },
  { pins: ['sload'], kinds: ['glitch'], reason: 'A frame without clocks writes nothing' },
];
