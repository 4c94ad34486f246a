import type { Random } from '../../../src/support/random.js';
import { X, Z } from '../../../src/wave/stream.js';
import { lsbFirst, Sketch } from '../../support/sketch.js';
import type { Harmless } from '../trial.js';
import { describeSpiStyle, PLAIN_SPI, randomSpiStyle, SpiHost, type SpiStyle } from './spi-host.js';
import type { FaultHost, Traffic } from './traffic.js';

/** An address, then one word or the words of a continuous write. */
type Frame = readonly [address: number, ...values: number[]];

interface Host {
  readonly cliPs: number;
  readonly spi: SpiStyle;
  readonly continuous: boolean;
  readonly master: boolean;
  /** Whether CLI starts only when the chip has been programmed. */
  readonly lateClock: boolean;
  /** The active level of HD and VD. */
  readonly syncLevel: number;
  /** From HD falling to CLI rising. */
  readonly setupPs: number;
  readonly vdLeadCycles: number;
  readonly fields: number;
}

const [LINES, PIXELS] = [12, 64];
const BOOT_PS = 300_000;
const UNUSED = 8191;
const pair = (low: number, high: number): number => low + high * 0x2000;
const block = (length: number, words: Record<number, number>): number[] =>
  Array.from({ length }, (_, offset) => words[offset] ?? 0);

/** Each line shifts a row, clamps, and reads it. XV16 is a sensor gate, in line 8. */
function powerUp({ master, syncLevel }: Host): Frame[] {
  const pattern = block(48, { 0: pair(1, 5), 2: pair(3, 7), 30: pair(2, 4) });
  const hblk = pair(0, 10);
  const sequence = block(40, {
    0: 3,
    1: PIXELS,
    2: PIXELS,
    6: 0xff8000,
    10: pair(0, 8),
    11: 1,
    25: hblk,
    28: hblk,
    34: pair(12, 32),
  });
  const field = block(16, { 2: PIXELS, 7: pair(0, LINES), 8: pair(8, UNUSED) });
  return [
    [0x25, 0x1ff8000, 0x1ff8000],
    [0x1c, 0x8000],
    [0x76, 1],
    [0x00, 4],
    [0x0e, master ? 0 : 0x100],
    [0x21, syncLevel],
    [0x36, 0x111111],
    [0x28, 33],
    [0x400, ...pattern, ...sequence, ...field],
    [0x13, master ? 5 : 0],
    [0x20, Number(master)],
    [0x14, 1],
    [0x11, 1],
  ];
}

function send(port: SpiHost, { continuous }: Host, frames: readonly Frame[]): void {
  for (const [first, ...values] of frames) {
    const runs = continuous ? [values] : values.map((value) => [value]);
    for (const [index, run] of runs.entries()) {
      port.send([...lsbFirst(first + index, 12), ...run.flatMap((value) => lsbFirst(value, 28))]);
    }
  }
}

/** Returns the time at which the first field starts. */
function draw(sketch: Sketch, host: Host): number {
  const { cliPs, master, syncLevel, setupPs, fields } = host;
  const syncs: Record<string, number> = master ? {} : { hd: 1 - syncLevel, vd: 1 - syncLevel };
  const idle = { cli: 0, sync: master ? 0 : 1, vdr_en: 0, xsubcnt: 1, legen: 1, ...syncs };
  const atBoot = { idle: undefined, low: 0, unknown: X, floating: Z }[host.spi.boot];
  for (const [pin, level] of Object.entries(idle)) sketch.set(0, { [pin]: atBoot ?? level });
  sketch.set(BOOT_PS, idle);
  sketch.now = 2 * BOOT_PS;
  const port = new SpiHost(sketch, { select: 'sl', clock: 'sck', data: 'sdata' }, host.spi);
  send(port, host, powerUp(host));

  const cycleAfter = (timePs: number): number => Math.ceil(timePs / cliPs) * cliPs;
  const clockPs = cycleAfter(host.lateClock ? sketch.now : 2 * BOOT_PS);
  const startPs = cycleAfter(sketch.now) + 10 * cliPs - setupPs;
  const linePs = PIXELS * cliPs;
  sketch.set(startPs, { vdr_en: 1, sync: 1 });
  for (let field = 0; field < fields; field++) {
    const fieldPs = startPs + field * LINES * linePs;
    if (!master) sketch.pulse('vd', fieldPs - host.vdLeadCycles * cliPs, linePs, syncLevel);
    for (let line = 0; line < LINES && !master; line++)
      sketch.pulse('hd', fieldPs + line * linePs, 4 * cliPs, syncLevel);
    // A new gain for each field.
    sketch.now = fieldPs + linePs;
    send(port, host, [[0x05, 100 + field]]);
  }
  sketch.now = startPs + fields * LINES * linePs;
  sketch.clock('cli', cliPs, Math.floor((sketch.now - clockPs) / cliPs), clockPs);
  return startPs;
}

export function legal(random: Random): Traffic {
  const cliPs = random.pick([24_692, 25_000, 37_038, 50_000, 100_000]);
  const host: Host = {
    cliPs,
    spi: randomSpiStyle(random, cliPs, 'after'),
    continuous: random.chance(0.7),
    master: random.chance(),
    lateClock: random.chance(),
    syncLevel: random.int(0, 1),
    setupPs: random.pick([3000, cliPs - 2000, random.int(3000, cliPs - 2000)]),
    vdLeadCycles: random.pick([0, 0, 1, 5]),
    fields: random.int(1, 4),
  };
  const sketch = new Sketch();
  draw(sketch, host);
  // A test may stop its clock some time before it ends.
  sketch.now += random.pick([0, 50_000_000]);
  const { spi, ...habits } = host;
  const style = Object.entries(habits).map(([habit, value]) => `${habit} ${value}`);
  return { sketch, style: [describeSpiStyle(spi), ...style].join(', ') };
}

export function faultHost(): FaultHost {
  const host: Host = {
    cliPs: 80_000,
    spi: { ...PLAIN_SPI, periodPs: 100_000 },
    continuous: true,
    master: false,
    lateClock: false,
    syncLevel: 0,
    setupPs: 40_000,
    vdLeadCycles: 0,
    fields: 5,
  };
  const sketch = new Sketch();
  const startPs = draw(sketch, host);
  const linePs = PIXELS * host.cliPs;
  return {
    sketch,
    style: 'a slave, with a new gain in each field',
    // During the write of the gain.
    midFramePs: startPs + linePs + 1_975_000,
    firstFrameEndPs: startPs + LINES * linePs - host.cliPs,
    glitchPs: 5000,
  };
}

export const harmless: readonly Harmless[] = [
  { pins: ['sync'], reason: 'A slave does not use SYNC' },
  {
    pins: ['legen'],
    kinds: ['stuck low', 'inverted'],
    looksLegal: true,
    reason: 'LEGEN is a strap, and low is the legal 18-channel mode; the inputs do not show which CCD is fitted',
  },
  {
    pins: ['xsubcnt'],
    kinds: ['stuck low', 'inverted'],
    reason: 'SUBCK then rests at VMM and not at VLL, which is a legal choice; it still pulses',
  },
  {
    pins: ['vdr_en'],
    kinds: ['stuck high', 'swapped'],
    reason: 'The V-driver is on from power-up, and every field is the same',
  },
  { pins: ['sdata'], kinds: ['glitch'], reason: 'The glitch is clear of the rising edge of SCK, so no bit takes it' },
  {
    pins: ['sl'],
    kinds: ['frozen after the first frame'],
    looksLegal: true,
    reason: "The inputs cannot show it: the later gains look like another device's traffic on a shared bus",
  },
  {
    pins: ['vd'],
    kinds: ['half rate'],
    looksLegal: true,
    reason: 'The inputs cannot show it: fields of twice the length are a legal longer exposure',
  },
];
