// Where a board's delays matter to a rule that is written as code, and where they do not.
import { describe } from 'vitest';
import { stageOf } from '../../src/check/corners/path.js';
import { ad9806 } from '../../src/chips/ad9806/chip.js';
import { ad9849 } from '../../src/chips/ad9849/chip.js';
import { ad9920a } from '../../src/chips/ad9920a/chip.js';
import { kai2020 } from '../../src/chips/kai2020/chip.js';
import { pathsFor } from '../check/corners.js';
import { Sketch } from '../support/sketch.js';
import { Drawing, under } from './ad9806/drawing.js';
import { casesOf } from './cases.js';
import { Camera, NS, SMALL, US } from './kai2020/camera.js';

/** The edges of these pins can move by so much either way. */
const moving = (sketch, pins: string, ns: number, more = {}) => [
  sketch,
  { paths: pathsFor([{ name: 'net', range: [-ns * NS, ns * NS], on: pins.split(' ') }]), ...more },
];

function jittering(sketch, pin: string) {
  const path = { origin: 'clock', stages: [stageOf('jitter', { minPs: -500, maxPs: 500 }, 0, { perEdge: true })] };
  return [sketch, { paths: { [pin]: { rise: path, fall: path } } }];
}

// biome-ignore format: a table
describe('the KAI-2020', () => {
  const cases = casesOf(kai2020, { parameters: SMALL });
  const atLine = (line = 3) => new Camera().frameTransfer().dump(line).wait(US);
  const H = 'h1 h2 h1br h2br r';
  const after = (what) =>
    ({
      line: () => atLine().shift({ tHD: 0 }),
      spare: () => atLine(16).shift({ tHD: 0 }),
      frame: () =>
        atLine()
          .frameTransfer()
          .wait(-2 * US),
      boot: () => new Camera().set(0, { v2: 1, v1: 0 }).drive({ v2: 0, v1: 1 }),
    })
      [what]()
      .wait(40 * NS);
  cases('tFD', 'FD soon after the pulse of a', (what) => moving(after(what).drive({ fd: 1 }), 'fd', 50),
    ['line', 'With net at -50 ns, FD changed inside a line transfer'], ['spare', 'pass'], ['frame', 'pass'],
    ['boot', 'unexercised']);
  cases('subDuringTransfer', 'SUB soon after the pulse of a', (what) => moving(after(what).shutter(), 'sub', 50),
    ['line', 'the shutter pulse began before a transfer on V2 had ended'], ['spare', 'unexercised'],
    ['frame', 'unexercised']);
  cases('subDuringTransfer', 'SUB that ends so many ns before',
    (ns) =>
      moving(
        atLine()
          .shutter(5 * US, ns * NS)
          .shift(),
        'sub',
        50,
      ),
    [50, 'pass'], [49, 'the shutter pulse overlapped a line transfer']);
  const resting = (camera, ns) =>
    moving(
      camera
        .drive({ h1: 0, h2: 1 }, US)
        .meanwhile(ns * NS, () => camera.drive({ h1: 1, h2: 0 }))
        .shift(),
      H,
      50,
    );
  cases('hRest', 'H that rests so many ns into the pulse', (ns) => resting(atLine(), ns),
    [50, 'pass'], [51, 'came to rest only after a line transfer had begun'], [101, 'were clocked', { failures: 1 }]);
  cases('hRest', 'the same before the first frame', (ns) => resting(new Camera(), ns), [51, 'pass']);
  const pixels = (camera) => moving(camera.read().without('r', 'h1br', 'h2br'), 'h2', 25);
  cases('hPair', 'H2 that can be half a pixel out, after',
    (step) => pixels(atLine()[step](step === 'wait' ? 0 : undefined)),
    ['shift', 'so far out of step that they were never opposite'], ['wait', 'pass']);
  const rowEnd = (ns) =>
    atLine()
      .lines(1)
      .wait((ns - 50) * NS);
  cases('vDuringReadout', 'V2 so many ns after a row', (ns) => moving(rowEnd(ns).shift(), 'v2', 50),
    [51, 'pass'], [50, 'the V2 pulse came while a row was being clocked out']);
  cases('vDuringReadout', 'V1 so many ns after a row', (ns) => moving(rowEnd(ns).shift(), 'v1', 50), [
    50,
    'the V1 edge came while',
  ]);
  cases('fdDuringReadout', 'FD so many ns before a row',
    (ns) =>
      moving(
        atLine()
          .shift()
          .drive({ fd: 1 }, ns * NS)
          .read(),
        'fd',
        50,
      ),
    [50, 'pass'], [49, 'the FD edge came while']);
  cases('subDuringReadout', 'SUB so many ns before a row',
    (ns) =>
      moving(
        atLine()
          .shift()
          .shutter(5 * US, ns * NS)
          .read(),
        'sub',
        50,
      ),
    [50, 'pass'], [49, 'the shutter pulse came while']);
  cases('resetPhase', 'R that ends 5 ns before the pixel, and can move by',
    (ns) => moving(atLine().lines(1, { resetWidth: 20 * NS }), 'r', ns),
    [5, 'pass'], [6, 'R was high when H1 fell']);
  const early = (camera, ns) => moving(camera.read({ resetAt: -23 * NS, resetWidth: 5 * NS }), 'r', ns);
  cases('resetEarly', 'R 2 ns after H1, that can move by', (ns) => early(atLine().shift(), ns),
    [2, 'unexercised'], [12, 'pass', { checks: 47 }],
    [13, 'R rose 11 ns before H1 did, and cut the data level short; at most 10 ns']);
  cases('resetEarly', 'the same with no row', (ns) => early(atLine(), ns), [13, 'unexercised']);
  cases('tHD', 'H2 that can come first by',
    (ns) =>
      moving(
        atLine()
          .shift()
          .read({ lag: { h2: NS } }),
        'h2',
        ns,
      ),
    [200, 'pass'], [201, 'H1 started 1.299 us']);
  cases('tH', 'H2 that comes last, and can rise late by',
    (ns) => moving(atLine().lines(1, { lag: { h2: NS } }), 'h2', ns),
    [9, 'pass', { worst: { measured: 50 * NS } }]);
});

// biome-ignore format: a table
describe('the AD9806', () => {
  const cases = casesOf(ad9806);
  const pixels = (timing, drawing = new Drawing()) => drawing.pixels([0, 0, 0, 0], timing);
  cases('adcclkPlacement', 'ADCCLK that can move by 3 ns, at', (adcclk) => moving(pixels({ adcclk }), 'adcclk', 3),
    [46 * NS, 'With net at -3 ns, ADCCLK rose between'], [47 * NS, 'pass'], [59 * NS, 'pass'],
    [60 * NS, 'With net at 3 ns']);
  cases('adcclkPlacement', 'the same in another mode',
    (value) => moving(pixels({ adcclk: 46 * NS }, new Drawing().write([0, value])), 'adcclk', 3),
    [0x100, 'unexercised'], [0x300, 'With net']);
  cases('adcclkPlacement', 'clocks that look inverted',
    (level) => moving(pixels({ adcclk: 31 * NS }, new Drawing(level)), 'adcclk', 3),
    [1, 'unexercised']);
  cases('clpobWidth', 'a pulse with jitter, of so many pixels',
    (count) => jittering(new Drawing().pixels([0, 0, 0, ...under('clpob', count), 0]), 'clpob'),
    [2, 'pass', { worst: { margin: 2 } }]);
  const nextClock = (ns, sl = 1) =>
    moving(
      new Drawing()
        .set(0, { sl })
        .set(US, { sl: 0 })
        .set(2 * US, { sl: 1 })
        .set(2 * US + ns * NS, { sck: 1 }),
      'sck',
      5,
    );
  cases('tLH', 'SCK so many ns after SL rises', (given) => nextClock(...given),
    [[4], 'SCK rose once more before SL did'], [[5], 'unexercised'], [[4, 0], 'unexercised']);
});

// biome-ignore format: a table
describe('the timing generators', () => {
  const T = 96 * NS;
  const pulsed = (pin, fromPs, widthPs) =>
    new Sketch({ cli: 0, hd: 1, vd: 1, [pin]: 1 }).clock('cli', T, 20).pulse(pin, fromPs, widthPs, 0);
  const ofAd9849 = casesOf(ad9849);
  ofAd9849('tCOB', 'a pulse with jitter', (ps) => jittering(pulsed('clpob', 9.5 * T, ps), 'clpob'),
    [2 * T, 'pass'], [2 * T - 100, 'for 1.999 pixels']);
  ofAd9849('hdWidth', 'a pulse with jitter', (ps) => jittering(pulsed('hd', 9.5 * T, ps), 'hd'),
    [T - 1, 'pass'], [T - 2, 'active for only']);
  ofAd9849('hdSetup', 'HD that can move by 5 ns, so long after CLI',
    (ns) => moving(pulsed('hd', 9 * T + ns * NS, 2 * T), 'hd', 5),
    [0, 'went active 0 ps'], [4, 'went active 0 ps'], [5, 'pass']);
  const ofAd9920a = casesOf(ad9920a);
  ofAd9920a('cliPulse', 'a falling edge that can move by 2 ns',
    (ns) => moving(new Sketch({ cli: 0 }).clock('cli', 50 * NS, 6, 50 * NS, ns * NS), 'cli-', 2),
    [21, 'CLI was high for 19 ns'], [22, 'pass'], [28, 'pass'], [29, 'CLI was high for 31 ns']);
  ofAd9920a('tVDHD', 'HD that can move past VD',
    (ns) => moving(pulsed('hd', 9.5 * T, T).pulse('vd', 9.5 * T - NS, T, 0), 'hd', ns),
    [5, 'pass']);
});
