import type { Random } from '../../../src/support/random.js';
import { X, Z } from '../../../src/wave/stream.js';
import { NS, US } from '../../../src/wave/time.js';
import { Sketch } from '../../support/sketch.js';
import type { Harmless } from '../trial.js';
import type { FaultHost, Traffic } from './traffic.js';

const parameters = { ACTIVE_COLUMNS: 8, ACTIVE_ROWS: 4 };

/** By sensor: a frame's rows and H clocks at that size, and the range of each time in its table. */
// biome-ignore format: a table
const SENSORS = {
  kai2020: {
    rows: 18, singleClocks: 52, dualClocks: 28, firstPixel: 24, fastestPs: 25 * NS, dumps: [0, 2, 6],
    tVCCD: 1300 * NS, tHD: 1300 * NS, tFD: 0, t3P: [20 * US, 50 * US], longest3D: 100 * US, plain: {},
  },
  kai11002: {
    rows: 53, singleClocks: 76, dualClocks: 40, firstPixel: 36, fastestPs: 35_715, dumps: [0, 16, 24],
    tVCCD: 3 * US, tHD: 3 * US, tFD: 500 * NS, t3P: [100 * US, 200 * US], longest3D: 80 * US,
    plain: { tVCCD: 3500 * NS, tHD: 3500 * NS, t3P: 120 * US, fdLead: 1700 * NS },
  },
};
type Sensor = typeof SENSORS.kai2020;

const PLAIN = {
  dual: false,
  tH: 50 * NS,
  /** Of the pixel: how long H1 is high, and when R rises after H1 does. */
  highShare: 0.5,
  resetShare: 0,
  tR: 10 * NS,
  h2Lag: 0,
  barrierLag: 0,
  tVCCD: 1500 * NS,
  tHD: 1500 * NS,
  /** How long after V2 rises V1 falls, and how long before V2 falls it rises. */
  v1Inset: 0,
  t3P: 25 * US,
  tV3rd: 12 * US,
  t3D: 20 * US,
  tS: 5 * US,
  tSD: 1600 * NS,
  fdLead: 250 * NS,
  extraClocks: 2,
  binRows: 1,
  binColumns: 1,
  /** Rows dumped at each end of the frame. */
  dumped: 0,
  extraRows: 0,
  shutter: 'none' as 'none' | 'between frames' | 'after the V pulse' | 'before the V pulse',
  hRunsInExposure: false,
  hRunsInDumps: false,
  rRunsInBlanking: false,
  exposure: 10 * US,
};
type Habits = typeof PLAIN;

/** A camera's sequencer, drawn from Table 14 and the datasheet's text. */
class Sequencer extends Sketch {
  midFramePs = 0;

  constructor(
    readonly sensor: Sensor,
    readonly habits: Habits,
    boot?: number,
  ) {
    super();
    const rest = { v1: 1, v2: 0, sub: 0, fd: 0, r: 0, ...this.hLevels(1) };
    if (boot !== undefined) this.set(0, Object.fromEntries(Object.keys(rest).map((pin) => [pin, boot])));
    this.set(boot === undefined ? 0 : 3 * US, rest);
    this.now = 5 * US;
  }

  hLevels(h1: number) {
    const h1br = this.habits.dual ? h1 : 1 - h1;
    return { h1, h2: 1 - h1, h1br, h2br: 1 - h1br };
  }

  /** H1 first falls now. */
  pixels(count: number, bin = 1) {
    const { tH, highShare, resetShare, tR, h2Lag, barrierLag, dual } = this.habits;
    const lowPs = Math.round(tH * (1 - highShare));
    const lags = { h1: 0, h2: h2Lag, h1br: barrierLag + (dual ? 0 : h2Lag), h2br: barrierLag + (dual ? h2Lag : 0) };
    for (let pixel = 0; pixel < count; pixel++, this.now += tH) {
      if (pixel % bin === 0) this.pulse('r', this.now + lowPs - tH + Math.round(resetShare * tH), tR);
      for (const [pin, level] of Object.entries(this.hLevels(0))) this.pulse(pin, this.now + lags[pin], lowPs, level);
    }
  }

  /** Lets H run from now, and leaves the time where it was. */
  runH(forPs: number) {
    const { now } = this;
    this.now += 200 * NS;
    this.pixels(Math.floor(forPs / this.habits.tH) - 4);
    this.now = now;
  }

  crossV(level: number, forPs: number, after: number) {
    const { v1Inset } = this.habits;
    this.pulse('v2', this.now, forPs, level, after).pulse('v1', this.now + v1Inset, forPs - 2 * v1Inset, 0);
    this.now += forPs;
  }

  lineTransfer(thenWaitPs = this.habits.tHD) {
    this.crossV(1, this.habits.tVCCD, 0);
    this.now += thenWaitPs;
  }

  shutter() {
    this.pulse('sub', this.now, this.habits.tS);
    this.now += this.habits.tS + this.habits.tSD;
  }

  dump(rows: number) {
    if (rows === 0) return;
    const { fdLead, tVCCD, tHD, hRunsInDumps } = this.habits;
    this.set(this.now, { fd: 1 }).now += fdLead;
    if (hRunsInDumps) this.runH(rows * (tVCCD + tHD) - 500 * NS);
    for (let row = 0; row < rows; row++) this.lineTransfer();
    this.set(this.now, { fd: 0 }).now += fdLead;
  }

  line(withShutter: boolean) {
    const { shutter, binRows, binColumns, dual, extraClocks, rRunsInBlanking, tH, tR, tVCCD } = this.habits;
    if (withShutter && shutter === 'before the V pulse') this.shutter();
    if (rRunsInBlanking) this.clock('r', tH, Math.floor(tVCCD / tH), this.now, tR);
    for (let row = 0; row < binRows; row++) this.lineTransfer();
    if (withShutter && shutter === 'after the V pulse') this.shutter();
    if (withShutter) this.midFramePs ||= this.now + (this.sensor.firstPixel + 2) * tH + Math.round(tH / 5);
    this.pixels((dual ? this.sensor.dualClocks : this.sensor.singleClocks) + extraClocks, binColumns);
    this.now += 200 * NS;
  }

  frame() {
    const { shutter, exposure, hRunsInExposure, t3P, tV3rd, t3D, dumped, binRows, extraRows } = this.habits;
    if (shutter === 'between frames') this.shutter();
    if (hRunsInExposure) this.runH(10 * US);
    this.set(this.now + exposure, { v2: 1 }).now += exposure + t3P;
    this.crossV(2, tV3rd, 1);
    this.set(this.now + t3D, { v2: 0 }).now += t3D + 2 * US;
    this.dump(dumped);
    const lines = Math.ceil((this.sensor.rows - 2 * dumped) / binRows);
    for (let line = 0; line < lines; line++) this.line(line === Math.floor(lines / 2));
    this.dump(dumped);
    for (let line = 0; line < extraRows; line++) this.line(false);
  }
}

function habitsOf(random: Random, sensor: Sensor): Habits {
  const within = (min: number, max: number) => random.pick([min, max, random.int(min, max)]);
  const tH = random.pick([
    sensor.fastestPs,
    Math.round((sensor.fastestPs * 4) / 3),
    50 * NS,
    55_556,
    100 * NS,
    200 * NS,
  ]);
  const h2Lag = random.pick([0, 0, random.int(-1500, 1500)]);
  return {
    dual: random.chance(),
    tH,
    highShare: random.pick([0.5, 0.5, 0.6, 2 / 3]),
    resetShare: random.pick([0, 0, 0.04, -0.08]),
    tR: within(5 * NS, Math.floor(tH / 3)),
    h2Lag,
    barrierLag: random.pick([0, 0, random.int(-1400, 1400)]),
    tVCCD: within(sensor.tVCCD, 20 * US),
    tHD: within(sensor.tHD + 10 * NS, 9990 * NS),
    v1Inset: within(-100 * NS, 100 * NS),
    t3P: within(sensor.t3P[0], sensor.t3P[1]),
    tV3rd: within(8 * US, 15 * US),
    t3D: within(15 * US, sensor.longest3D),
    tS: within(3 * US, 10 * US),
    tSD: within(1010 * NS, 9990 * NS),
    fdLead: within(sensor.tFD, 2 * US),
    extraClocks: random.pick([0, 1, 8]),
    binRows: random.pick([1, 1, 2]),
    binColumns: random.pick([1, 1, 2, 4]),
    dumped: random.pick(sensor.dumps),
    extraRows: random.pick([0, 0, 3]),
    shutter: random.pick(['none', 'between frames', 'after the V pulse', 'before the V pulse']),
    hRunsInExposure: random.chance(0.3),
    hRunsInDumps: random.chance(0.15),
    rRunsInBlanking: random.chance(0.3),
    exposure: random.pick([11 * US, 200 * US, 2000 * US]),
  };
}

export function legal(random: Random, chip = 'kai2020'): Traffic {
  const sensor = SENSORS[chip];
  const habits = habitsOf(random, sensor);
  const boot = random.pick([undefined, 0, X, Z]);
  const sketch = new Sequencer(sensor, habits, boot);
  const flush = random.pick(['none', 'none', 'dump', 'frame']);
  if (flush === 'dump') sketch.dump(sensor.rows);
  if (flush === 'frame') {
    sketch.set(sketch.now, { v2: 1 }).now += habits.t3P;
    sketch.crossV(2, habits.tV3rd, 1);
    sketch.set(sketch.now + habits.t3D, { v2: 0 }).now += habits.t3D + 2 * US;
    sketch.dump(sensor.rows);
  }
  for (let frames = random.int(1, 2); frames > 0; frames--) sketch.frame();
  const ending = random.pick(['at once', 'idle', 'cut off']);
  if (ending === 'idle') sketch.now += 5000 * US;
  if (ending === 'cut off') {
    // After V2's first pulse, or there would be nothing to judge.
    const firstFall = sketch
      .inTimeOrder()
      .find(({ pin, value, timePs }) => pin === 'v2' && value === 0 && timePs > 5 * US);
    sketch.now = random.int(firstFall?.timePs ?? 0, sketch.now);
    const kept = sketch.changes.splice(0).filter(({ timePs }) => timePs <= sketch.now);
    for (const change of kept) sketch.changes.push(change);
  }
  return { sketch, parameters, style: JSON.stringify({ boot: String(boot), flush, ending, ...habits }) };
}

export function faultHost(chip = 'kai2020'): FaultHost {
  const sensor = SENSORS[chip];
  const sketch = new Sequencer(sensor, {
    ...PLAIN,
    ...sensor.plain,
    dumped: sensor.dumps[2],
    shutter: 'between frames',
  });
  sketch.frame();
  const firstFrameEndPs = sketch.now - 1;
  sketch.frame();
  sketch.frame();
  sketch.now += 20 * US;
  const style = 'a row window, and the shutter between frames';
  return { sketch, parameters, style, midFramePs: sketch.midFramePs, firstFrameEndPs, glitchPs: 2 * NS };
}

export const harmless: readonly Harmless[] = [
  {
    pins: ['sub'],
    kinds: ['stuck low', 'frozen in mid-frame', 'frozen after the first frame', 'half rate'],
    looksLegal: true,
    reason:
      'The inputs alone cannot show it: a frame with no shutter pulse is legal, and is exposed for the whole period',
  },
  {
    pins: ['r'],
    kinds: ['half rate'],
    looksLegal: true,
    reason: 'The inputs alone cannot show it: one R pulse for two pixels is horizontal binning',
  },
  {
    pins: ['h1br'],
    kinds: ['swapped'],
    looksLegal: true,
    reason: 'The inputs alone cannot show it: H1BR swapped with H2BR is dual output, with overclocked rows',
  },
];
