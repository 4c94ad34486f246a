import type { Random } from '../../../src/support/random.js';
import { X, Z } from '../../../src/wave/stream.js';
import { msbFirst, Sketch } from '../../support/sketch.js';
import type { Harmless } from '../trial.js';
import { describeSpiStyle, PLAIN_SPI, randomSpiStyle, SpiHost, type SpiStyle } from './spi-host.js';
import type { FaultHost, Traffic } from './traffic.js';

interface Style {
  readonly spi: SpiStyle;
  readonly periodPs: number;
  readonly duty: number;
  readonly divide: number;
  readonly colour: boolean;
  /** When VSMP and CLMP change after MCLK rises, as a share of its period. */
  readonly launch: number;
  /** CLMP stays high over the black pixels, or pulses with each VSMP. */
  readonly clamp: 'held' | 'pulsed';
  readonly betweenLines: 'VSMP runs' | 'VSMP rests' | 'MCLK rests';
  readonly analog: boolean;
  readonly linePixels: number;
  readonly lines: number;
}

const PLAIN: Style = {
  spi: PLAIN_SPI,
  periodPs: 100_000,
  duty: 0.5,
  divide: 3,
  colour: false,
  launch: 0.5,
  clamp: 'held',
  betweenLines: 'VSMP rests',
  analog: true,
  linePixels: 16,
  lines: 6,
};
const BLACK_PIXELS = 3;
const BLACK_UV = 3_000_000;

/** A scanner's timing generator and its controller. A page is what the other chips call a frame. */
class Scanner {
  readonly sketch = new Sketch();
  readonly #spi: SpiHost;
  /** The next rise of MCLK. */
  #risePs: number;

  constructor(readonly style: Style) {
    const { sketch } = this;
    const { spi, periodPs, colour, divide } = style;
    this.#spi = new SpiHost(sketch, { select: 'sen', clock: 'sclk', data: 'sdi' }, spi);
    const boot = { idle: 0, low: 0, floating: Z, unknown: X }[spi.boot];
    sketch.set(0, { mclk: boot, vsmp: boot, clmp: boot }).set(periodPs, { mclk: 0, vsmp: 0, clmp: 0 });
    this.#sensor(0, BLACK_UV);
    this.#risePs = 2 * periodPs;
    this.write(0, 0x20 | (Math.min(divide - 2, 1) << 1));
    this.write(7, colour ? 0 : 2);
    this.write(5, 0x0b);
  }

  write(address: number, value: number) {
    this.#spi.send(msbFirst((address << 8) | value, 13));
    const endPs = this.sketch.now;
    while (this.#risePs < endPs) this.#cycle(0, 0);
  }

  /** Returns a time in the middle of its picture. */
  page(): number {
    const { lines, linePixels, betweenLines, periodPs } = this.style;
    let middlePs = 0;
    for (let line = 0; line < lines; line++) {
      for (let pixel = 0; pixel <= BLACK_PIXELS; pixel++) this.#pixel(0, pixel < BLACK_PIXELS);
      for (let pixel = 0; pixel < linePixels; pixel++) {
        if (line === lines >> 1 && pixel === linePixels >> 1) middlePs = this.#risePs;
        this.#pixel(100_000 + ((pixel * 5 + line) % 17) * 100_000, false);
      }
      for (let pixel = 0; pixel < 4; pixel++) this.#pixel(0, false);
      if (betweenLines === 'VSMP runs') continue;
      for (let cycle = 0; cycle < 20 + line; cycle++) this.#cycle(0, 0);
      if (betweenLines === 'MCLK rests') this.#risePs += 50 * periodPs;
    }
    for (let cycle = 0; cycle < 20; cycle++) this.#cycle(0, 0);
    return middlePs;
  }

  #pixel(signalUv: number, clamped: boolean) {
    const { divide, clamp, periodPs } = this.style;
    // VSMP is taken at the next rise, and the signal at the one after.
    this.#sensor(this.#risePs + 1.75 * periodPs, BLACK_UV - signalUv);
    this.#sensor(this.#risePs + 2.25 * periodPs, BLACK_UV);
    for (let cycle = 0; cycle < divide; cycle++) {
      this.#cycle(Number(cycle === 0), Number(clamped && (cycle === 0 || clamp === 'held')));
    }
  }

  #sensor(timePs: number, levelUv: number) {
    if (this.style.analog) this.sketch.set(Math.round(timePs), { os_r: levelUv, os_g: levelUv, os_b: levelUv });
  }

  #cycle(vsmp: number, clmp: number) {
    const { sketch } = this;
    const { periodPs, duty, launch } = this.style;
    sketch.pulse('mclk', this.#risePs, Math.round(duty * periodPs));
    sketch.set(this.#risePs + Math.round(launch * periodPs), { vsmp, clmp });
    this.#risePs += periodPs;
    sketch.now = Math.max(sketch.now, this.#risePs);
  }
}

export function legal(random: Random): Traffic {
  const periodPs = random.pick([83_334, 100_000, 250_000]);
  const colour = random.chance();
  const style: Style = {
    spi: randomSpiStyle(random, periodPs, 'before'),
    periodPs,
    duty: random.pick([0.41, 0.5, 0.59]),
    colour,
    divide: random.pick(colour ? [6, 8] : [2, 3, 6, 8]),
    launch: random.pick([0.04, 0.5, 0.98]),
    clamp: random.pick(['held', 'pulsed']),
    betweenLines: random.pick(['VSMP runs', 'VSMP rests', 'MCLK rests']),
    analog: random.chance(0.7),
    linePixels: random.int(2, 16),
    lines: random.int(1, 5),
  };
  const scanner = new Scanner(style);
  for (let page = random.int(1, 2); page > 0; page--) {
    scanner.page();
    if (random.chance()) scanner.write(random.int(1, 6), random.int(1, 31));
  }
  if (random.chance(0.3)) scanner.write(0, 0x21);
  const { spi, ...rest } = style;
  return { sketch: scanner.sketch, style: `${describeSpiStyle(spi)}, ${JSON.stringify(rest)}` };
}

export function faultHost(): FaultHost {
  const scanner = new Scanner(PLAIN);
  const midFramePs = scanner.page();
  const firstFrameEndPs = scanner.sketch.now;
  scanner.write(5, 0x15);
  scanner.page();
  return { sketch: scanner.sketch, style: 'plain', midFramePs, firstFrameEndPs, glitchPs: 5000 };
}

export const harmless: readonly Harmless[] = [
  {
    pins: ['vsmp'],
    kinds: ['half rate'],
    looksLegal: true,
    reason:
      'Half the pixels are lost, but the inputs cannot show it: divide-by-3 becomes divide-by-6, which is a valid mode',
  },
  {
    pins: ['clmp'],
    kinds: ['half rate'],
    reason: 'The capacitors hold their charge, and are clamped in every second line',
  },
  {
    pins: ['sclk', 'sdi', 'sen'],
    kinds: ['glitch'],
    reason:
      'Between frames: the port ignores SCLK and SDI while SEN is high, and SEN with no clock only repeats the last word',
  },
  {
    pins: ['sen'],
    kinds: ['frozen in mid-frame'],
    looksLegal: true,
    reason:
      'A gain word is lost, but the inputs cannot show it: clocks with SEN high look like those for another device on the bus',
  },
  {
    pins: ['sdi'],
    kinds: ['frozen in mid-frame', 'frozen after the first frame'],
    looksLegal: true,
    reason: 'A gain word is lost, but the inputs cannot show it: one frame of equal bits is another legal word',
  },
];
