import type { Random } from '../../../src/support/random.js';
import { X, Z } from '../../../src/wave/stream.js';
import { lsbFirst, Sketch } from '../../support/sketch.js';
import type { Harmless } from '../trial.js';
import { describeSpiStyle, PLAIN_SPI, randomSpiStyle, SpiHost, type SpiStyle } from './spi-host.js';
import type { FaultHost, Traffic } from './traffic.js';

interface Style {
  readonly spi: SpiStyle;
  readonly periodPs: number;
  /** The width of SHP and SHD, as a share of the period. */
  readonly pulse: number;
  readonly sampleLevel: number;
  readonly clampLevel: number;
  /** Which pixel clocks run in line blanking. */
  readonly inBlanking: 'all' | 'adcclk' | 'samples' | 'none';
  /** The pixel clocks run from boot, and through the writes. */
  readonly freeRunning: boolean;
  readonly preblanking: boolean;
  readonly clampsTied: boolean;
  /** Only the black lines at the top of a frame are clamped. */
  readonly clampsOnce: boolean;
  readonly standby: 'at boot' | 'low' | 'open';
  readonly analog: boolean;
  readonly linePixels: number;
  readonly lines: number;
  readonly frames: number;
}

const PLAIN: Style = {
  spi: PLAIN_SPI,
  periodPs: 60_000,
  pulse: 0.25,
  sampleLevel: 0,
  clampLevel: 0,
  inBlanking: 'all',
  freeRunning: false,
  preblanking: true,
  clampsTied: false,
  clampsOnce: false,
  standby: 'at boot',
  analog: true,
  linePixels: 24,
  lines: 6,
  frames: 2,
};
const CLAMPS = ['clpob', 'clpdm', 'pblk'] as const;
const REFERENCE_UV = 1_500_000;

type Under = Partial<Record<(typeof CLAMPS)[number], boolean>>;

/** A camera's timing generator and its controller. */
class Camera {
  readonly sketch = new Sketch();
  readonly #spi: SpiHost;
  #pixelPs: number;

  constructor(readonly style: Style) {
    const { sketch } = this;
    const { spi, sampleLevel, clampLevel, standby, analog } = style;
    this.#spi = new SpiHost(sketch, { select: 'sl', clock: 'sck', data: 'sdata' }, spi);
    const idle: Record<string, number> = { adcclk: 0, shp: 1 - sampleLevel, shd: 1 - sampleLevel };
    for (const pin of CLAMPS) idle[pin] = 1 - clampLevel;
    const boot = { idle: undefined, low: 0, floating: Z, unknown: X }[spi.boot];
    for (const [pin, level] of Object.entries(idle)) sketch.set(0, { [pin]: boot ?? level });
    sketch.set(100_000, idle).set(0, { stby: { 'at boot': 1, low: 0, open: Z }[standby] });
    if (analog) sketch.set(0, { ccdin: REFERENCE_UV });
    this.#pixelPs = 200_000;
    this.write(0, 0x301 | (sampleLevel << 5) | (clampLevel << 4));
    if (standby === 'at boot') sketch.set(sketch.now, { stby: 0 });
    this.write(1, 0x0ed);
  }

  write(address: number, value: number) {
    const { sketch, style } = this;
    this.#spi.send([0, ...lsbFirst(address, 3), ...lsbFirst(value, 10)]);
    if (!style.freeRunning) this.#pixelPs = sketch.now;
    while (this.#pixelPs < sketch.now) this.#pixel(0, { pblk: style.preblanking });
  }

  /** Returns a time in the middle of its picture. */
  frame(): number {
    const { lines, linePixels, clampsOnce, clampsTied, preblanking, inBlanking } = this.style;
    let middlePs = 0;
    for (let line = 0; line < lines; line++) {
      const [black, clamped] = [clampsOnce && line < 2, !clampsOnce || line < 2];
      this.#run(5, 0, { pblk: preblanking }, inBlanking);
      this.#run(5, 0, { clpdm: clamped && !clampsTied, pblk: preblanking });
      this.#run(1, 0, {});
      this.#run(4, 0, { clpob: clamped, clpdm: clamped && clampsTied });
      this.#run(1, 0, {});
      for (let pixel = 0; pixel < linePixels; pixel++) {
        if (line === lines >> 1 && pixel === linePixels >> 1) middlePs = this.#pixelPs;
        this.#pixel(black ? 0 : 50_000 + ((pixel * 7 + line) % 19) * 50_000, {});
      }
    }
    this.#run(10, 0, {});
    return middlePs;
  }

  #run(count: number, signalUv: number, under: Under, clocks: Style['inBlanking'] = 'all') {
    for (let pixel = 0; pixel < count; pixel++) this.#pixel(signalUv, under, clocks);
  }

  #pixel(signalUv: number, under: Under, clocks: Style['inBlanking'] = 'all') {
    const { sketch } = this;
    const { periodPs, pulse, sampleLevel, clampLevel, analog } = this.style;
    const startPs = this.#pixelPs;
    const at = (share: number) => startPs + Math.round(share * periodPs);
    const widthPs = Math.round(pulse * periodPs);
    for (const pin of CLAMPS) sketch.set(at(0.01), { [pin]: under[pin] ? clampLevel : 1 - clampLevel });
    if (analog) sketch.set(startPs, { ccdin: REFERENCE_UV }).set(at(0.5), { ccdin: REFERENCE_UV - signalUv });
    if (clocks === 'all' || clocks === 'samples') {
      sketch
        .pulse('shp', at(0.4) - widthPs, widthPs, sampleLevel)
        .pulse('shd', at(0.85) - widthPs, widthPs, sampleLevel);
    }
    if (clocks === 'all' || clocks === 'adcclk') sketch.pulse('adcclk', at(0.92), periodPs >> 1);
    this.#pixelPs += periodPs;
    sketch.now = Math.max(sketch.now, this.#pixelPs);
  }
}

export function legal(random: Random): Traffic {
  const preblanking = random.chance(0.7);
  const style: Style = {
    spi: randomSpiStyle(random, 100_000, 'after'),
    periodPs: random.pick([55_556, 62_500, 100_000, 1_000_000]),
    pulse: random.pick([0.18, 0.25, 0.35]),
    sampleLevel: random.int(0, 1),
    clampLevel: random.int(0, 1),
    inBlanking: random.pick(preblanking ? ['all', 'adcclk', 'samples', 'none'] : ['all', 'adcclk', 'none']),
    freeRunning: random.chance(),
    preblanking,
    clampsTied: random.chance(0.3),
    clampsOnce: random.chance(0.2),
    standby: random.pick(['at boot', 'low', 'open']),
    analog: random.chance(0.7),
    linePixels: random.int(4, 24),
    lines: random.int(3, 8),
    frames: random.int(1, 3),
  };
  const camera = new Camera(style);
  for (let frame = 0; frame < style.frames; frame++) {
    camera.frame();
    if (random.chance()) camera.write(random.pick([1, 2, 3]), random.int(1, 255));
  }
  if (random.chance(0.3)) camera.write(0, 0x30c | (style.sampleLevel << 5) | (style.clampLevel << 4));
  const { spi, ...rest } = style;
  return { sketch: camera.sketch, style: `${describeSpiStyle(spi)}, ${JSON.stringify(rest)}` };
}

export function faultHost(): FaultHost {
  const camera = new Camera(PLAIN);
  const midFramePs = camera.frame();
  const firstFrameEndPs = camera.sketch.now;
  camera.write(1, 0x135);
  camera.frame();
  return { sketch: camera.sketch, style: 'plain', midFramePs, firstFrameEndPs, glitchPs: 3000 };
}

export const harmless: readonly Harmless[] = [
  {
    pins: ['clpob', 'clpdm'],
    kinds: ['half rate'],
    reason: 'The loops hold their level, and may be updated in every second line',
  },
  {
    pins: ['clpdm'],
    kinds: ['swapped'],
    reason: 'With PBLK: the input clamp then covers all of line blanking, which is as dark as the dummy pixels',
  },
  {
    pins: ['pblk'],
    kinds: ['stuck high', 'frozen in mid-frame', 'frozen after the first frame', 'half rate'],
    reason: 'Preblanking is optional: without it the chip converts line blanking too, which no picture uses',
  },
  { pins: ['stby'], kinds: ['stuck low'], reason: 'The chip is awake from power-on, as with the pin left open' },
  {
    pins: ['sl', 'sck', 'sdata'],
    kinds: ['glitch'],
    reason: 'Between frames: the port ignores SCK and SDATA while SL is high, and an SL pulse with no clock',
  },
  {
    pins: ['sl'],
    kinds: ['frozen in mid-frame', 'half rate'],
    looksLegal: true,
    reason:
      'A gain word is lost, but the inputs cannot show it: clocks with SL high look like those for another device on the bus',
  },
];
