import type { Random } from '../../../src/support/random.js';
import { X, Z } from '../../../src/wave/stream.js';
import { lsbFirst, Sketch } from '../../support/sketch.js';
import type { Harmless } from '../trial.js';
import { describeSpiStyle, PLAIN_SPI, randomSpiStyle, SpiHost, type SpiStyle } from './spi-host.js';
import type { FaultHost, Traffic } from './traffic.js';

type Frame = [address: number, ...words: number[]];

export interface Camera {
  spi: SpiStyle;
  periodPs: number;
  /** From CLI rising to a change of the syncs and pulses. 0 is a simulation without delays. */
  launchPs: number;
  pixels: number;
  lines: number;
  /** After the set-up. */
  fields: number;
  syncLevel: number;
  pulseLevel: number;
  internal: boolean;
  /** HD and VD run from power-on, as the procedure asks, or start after the set-up. */
  syncsFirst: boolean;
  /** Line 0 is longer, for the frame transfer, and blanked all through. */
  transferPixels: number;
  /** CLI rests for so many periods after each field. */
  restCycles: number;
  clampPixels: number;
  /** A gain is written in each field. */
  exposureControl: boolean;
}

export const PLAIN_CAMERA: Camera = {
  spi: { ...PLAIN_SPI, periodPs: 100_000 },
  periodPs: 50_000,
  launchPs: 8000,
  pixels: 160,
  lines: 6,
  fields: 5,
  syncLevel: 0,
  pulseLevel: 0,
  internal: false,
  syncsFirst: true,
  transferPixels: 0,
  restCycles: 0,
  clampPixels: 12,
  exposureControl: true,
};

const PULSE_ADDRESSES = { clpdm: 0x64, clpob: 0x84, hblk: 0xa4, pblk: 0xc5 };
const wide = (value: number) => [value % 64, value >> 6];

/** The first and last pixel of each pulse. */
function pulsesOf({ pixels, clampPixels }: Camera) {
  return { hblk: [0, 20], pblk: [0, 20], clpdm: [24, 24 + clampPixels], clpob: [pixels - 8 - clampPixels, pixels - 8] };
}

function setUp(camera: Camera): Frame[] {
  const pulses = Object.entries(PULSE_ADDRESSES).flatMap(([name, address]): Frame[] => {
    if (!camera.internal) return camera.pulseLevel ? [[address + 1, 1]] : [];
    const toggles = pulsesOf(camera)[name].flatMap(wide);
    const sequence: Frame = name === 'hblk' ? [address, 0, 0, 1, 1, ...toggles] : [address, 0, 0, 1, ...toggles];
    // Every region takes sequence 0.
    return [sequence, [address + (name === 'hblk' ? 23 : 22), ...new Array(10).fill(0)]];
  });
  const frames: Frame[] = [[0x1d, camera.syncLevel], [0x26, 0], [0x26, 1], [0x19, 1], [0x00, 0x10, 0], ...pulses];
  frames.push([0x16, 1], [0x19, 0]);
  // Padding to bytes would add a word to some bursts, so such a host sends one word a frame.
  if (camera.spi.padding === 'none') return frames;
  return frames.flatMap(([address, ...words]) => words.map((word, index): Frame => [address + index, word]));
}

/** `fieldStartsPs` has the fields after the set-up, and the end of the last. */
export function drawCamera(camera: Camera) {
  const { periodPs, launchPs, syncLevel, pulseLevel, lines, pixels } = camera;
  const sketch = new Sketch({ cli: 0, hd: 1 - syncLevel, vd: 1 - syncLevel });
  const host = new SpiHost(sketch, { select: 'sl', clock: 'sck', data: 'sdi' }, camera.spi);
  const send = ([address, ...words]: Frame) =>
    host.send([...lsbFirst(address, 8), ...words.flatMap((word) => lsbFirst(word, 6))]);
  for (const frame of setUp(camera)) send(frame);
  const readyPs = sketch.now;
  // Pins that are not in use may be grounded or left open.
  for (const pin in PULSE_ADDRESSES) sketch.set(0, { [pin]: camera.internal ? (syncLevel ? Z : 0) : 1 - pulseLevel });

  let nowPs = periodPs;
  const run = (cycles: number) => {
    sketch.clock('cli', periodPs, cycles, nowPs);
    nowPs += cycles * periodPs;
  };
  const pulse = (pin: string, [from, to]: number[], level: number) =>
    sketch.pulse(pin, nowPs + from * periodPs + launchPs, (to - from) * periodPs, level);
  const fieldStartsPs: number[] = [];
  run(camera.syncsFirst ? 8 : Math.ceil(readyPs / periodPs));
  while (fieldStartsPs.length < camera.fields) {
    const isReady = nowPs > readyPs;
    if (isReady) fieldStartsPs.push(nowPs);
    if (isReady && camera.exposureControl) {
      sketch.now = nowPs + (lines / 2 + 0.5) * pixels * periodPs - 6 * camera.spi.periodPs;
      send([0x07, 4 + fieldStartsPs.length]);
    }
    pulse('vd', [0, 30], syncLevel);
    for (let line = 0; line < lines; line++) {
      const isTransfer = line === 0 && camera.transferPixels > 0;
      const length = isTransfer ? pixels + camera.transferPixels : pixels;
      const pulses = isTransfer ? { hblk: [0, length - 1], pblk: [0, length - 1] } : pulsesOf(camera);
      pulse('hd', [0, 10], syncLevel);
      for (const pin in camera.internal ? {} : pulses) pulse(pin, pulses[pin], pulseLevel);
      run(length);
    }
    if (isReady) nowPs += camera.restCycles * periodPs;
  }
  sketch.now = Math.max(sketch.now, nowPs);
  return { sketch, fieldStartsPs: [...fieldStartsPs, nowPs] };
}

export function legal(random: Random, chip: string): Traffic {
  const periodPs = random.pick(chip === 'ad9848' ? [50_000, 62_500, 100_000] : [33_334, 40_000, 50_000, 100_000]);
  const camera: Camera = {
    spi: randomSpiStyle(random, 100_000, 'after'),
    periodPs,
    launchPs: random.pick([0, 2000, periodPs / 2, periodPs - 3000]),
    pixels: random.int(80, 140),
    lines: random.int(3, 6),
    fields: random.int(1, 3),
    syncLevel: random.int(0, 1),
    pulseLevel: random.int(0, 1),
    internal: random.chance(0.3),
    syncsFirst: random.chance(),
    transferPixels: random.pick([0, 150]),
    restCycles: random.pick([0, 0, 50]),
    clampPixels: random.pick([4, 10, 20]),
    exposureControl: random.chance(),
  };
  // A slow host's word would outlast a field this small, and its many words would make the waveform long.
  if (camera.spi.periodPs > 125_000 || camera.spi.sharedBus) camera.exposureControl = false;
  if (camera.internal) camera.spi = { ...camera.spi, padding: 'none' };
  const { sketch } = drawCamera(camera);
  if (camera.spi.boot === 'unknown')
    sketch.set(0, { hd: X, vd: X }).set(1000, { hd: 1 - camera.syncLevel, vd: 1 - camera.syncLevel });
  const { spi, ...rest } = camera;
  return { sketch, style: `${describeSpiStyle(spi)}; ${JSON.stringify(rest)}` };
}

export function faultHost(): FaultHost {
  const { sketch, fieldStartsPs } = drawCamera(PLAIN_CAMERA);
  const { pixels, periodPs } = PLAIN_CAMERA;
  return {
    sketch,
    style: 'external pulses, and a gain written in each field',
    midFramePs: fieldStartsPs[0] + (3.5 * pixels + 0.4) * periodPs,
    firstFrameEndPs: fieldStartsPs[1],
    glitchPs: 4000,
  };
}

export const harmless: readonly Harmless[] = [
  {
    pins: ['cli'],
    kinds: ['inverted'],
    reason: 'The syncs and pulses still meet their setup time, and everything comes half a pixel later',
  },
  {
    pins: ['cli', 'vd'],
    kinds: ['half rate'],
    looksLegal: true,
    reason: 'The inputs alone cannot show it: they are those of a legal camera with a slower clock, or longer fields',
  },
  {
    pins: ['sl'],
    kinds: ['frozen after the first frame'],
    looksLegal: true,
    reason: 'The inputs alone cannot show it: the later words look like those for another device on the bus',
  },
  {
    pins: ['clpob', 'clpdm'],
    kinds: ['half rate'],
    reason: 'A clamp that is updated in every other line still holds its level',
  },
  {
    pins: ['clpob'],
    kinds: ['swapped'],
    reason: 'CLPOB and CLPDM both lie in black pixels, and are wide enough for either',
  },
  { pins: ['sdi'], kinds: ['glitch'], reason: 'It lies clear of the setup and hold times, so no bit changes' },
  {
    pins: ['pblk'],
    kinds: ['stuck high', 'half rate'],
    reason: 'Preblanking is optional: it only zeroes data that is no part of the picture',
  },
];
