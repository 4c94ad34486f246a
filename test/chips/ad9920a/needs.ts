import type { Sketch } from '../../support/sketch.js';
import { draw as drawBare, type Frame, idlePort, PERIOD, pair, type Stimulus, send } from './rig.js';

const CLAMP_ON: Frame = [0x00, 4];
const SUBCK_AT_REST: Frame = [0x76, 1];
const draw = (stimulus: Stimulus) => drawBare({ ...stimulus, writes: [SUBCK_AT_REST, ...(stimulus.writes ?? [])] });
const HBLK = pair(0, 6);
const READING = { 10: pair(0, 4), 11: 1, 25: HBLK, 28: HBLK, 34: pair(8, 12) };
const CAMERA: Stimulus = { size: [2, 8, 48], patterns: [{ 0: pair(1, 3) }], sequences: [READING] };
const camera = (stimulus: Stimulus) => draw({ ...CAMERA, ...stimulus }).sketch;
const withWords = (words: Record<number, number>, stimulus: Stimulus = {}) =>
  camera({ sequences: [{ ...READING, ...words }], writes: [CLAMP_ON], ...stimulus });
const lit = (pixel: number, levelUv: number, cds: number) =>
  camera({ writes: [CLAMP_ON, [0x04, cds]], videoUv: (_field, _line, at) => (at === pixel ? levelUv : 0) });

function later(sketch: Sketch, timePs: number) {
  sketch.now += timePs;
  return sketch;
}

/** The pin stands still from the start of a field on. */
function frozen(pin: string, field: number, fields: number) {
  const { sketch, timeOf } = draw({ ...CAMERA, size: [fields, 8, 48], slave: true });
  const kept = sketch.changes.filter((change) => change.pin !== pin || change.timePs < timeOf([field, 0, -40]));
  sketch.changes.splice(0, sketch.changes.length, ...kept);
  return sketch;
}

function glitched(pin: string, widthPs: number, slave = false) {
  const { sketch, timeOf } = draw({ ...CAMERA, slave });
  return sketch.pulse(pin, timeOf([0, 2, 0.25]), widthPs, 0);
}

/** A slave whose HD and VD are drawn by the caller, with CLI running for `cycles` after the writes. */
function slaveFor(cycles: number) {
  const sketch = send(idlePort(), [
    [0x0e, 0x100],
    [0x14, 1],
  ]).set(0, { cli: 0, hd: 1, vd: 1 });
  const startPs = sketch.now;
  later(sketch, cycles * PERIOD).clock('cli', PERIOD, cycles, startPs);
  const pulses = (pin: string, count: number, width: number) => {
    for (let index = 0; index < count; index++)
      sketch.pulse(pin, startPs + (40 * index + 4.5) * PERIOD, width * PERIOD, 0);
    return sketch;
  };
  return { sketch, pulses };
}

function leftInReset(cycles: number) {
  const sketch = send(idlePort(), [[0x11, 1]]).set(0, { cli: 0 });
  return later(sketch.clock('cli', PERIOD, cycles, sketch.now), cycles * PERIOD);
}

/** HD and VD stop after so many lines of the third field, and CLI runs on for a time that is given in lines. */
function hung(lines: number, waitLines: number) {
  const { sketch, timeOf } = draw({ ...CAMERA, size: [3, 8, 48], slave: true });
  const kept = sketch.changes.filter(({ pin, timePs }) => pin !== 'hd' || timePs < timeOf([2, lines, -40]));
  sketch.changes.splice(0, sketch.changes.length, ...kept);
  const cycles = (timeOf([2, lines - 1 + waitLines, -35]) - sketch.now) / PERIOD;
  return sketch.clock('cli', PERIOD, cycles, sketch.now);
}

/** XV16 is a sensor gate in line 2. */
const gated = (toggles: number, mask: number, ...writes: Frame[]) =>
  camera({
    patterns: [{ 0: pair(1, 3), 30: toggles }],
    fields: [{ 8: pair(2, 8191), 9: mask }],
    writes: [[0x1c, 0x8000], ...writes],
  });

/** The rule, what it does, a waveform made from a number, a quiet number, a loud one, and words of the message. */
type Need = [string, 'fails' | 'warns', (value: number) => Sketch, number, number, string];

// biome-ignore format: a table
export const NEEDS: Need[] = [
  ['coreStart', 'fails', leftInReset, 770, 790, 'TGCORE_RSTB'],
  ['outputsEnabled', 'fails', (fields) => camera({ size: [fields, 8, 48], slave: true, writes: [[0x11, 0]] }), 1, 2, 'OUT_CONTROL was left at 0'],
  ['outputsEnabled', 'fails', (update) => camera({ size: [3, 8, 48], writes: [[0x17, update]] }), 7, 8, 'line 8'],
  ['outputsEnabled', 'fails', (update) => camera({ size: [3, 8, 48], writes: [[0x17, update]] }), 0, 0x1000, 'PREVENTUP'],
  ['cliStopped', 'warns', (waitPs) => later(camera({}), waitPs), 0.99e9, 1e9, 'CLI stopped'],
  ['cliRuns', 'fails', (field) => frozen('cli', field, 2), 2, 1, 'CLI stopped'],
  ['hdRuns', 'fails', (fields) => frozen('hd', 1, fields), 3, 4, 'HD stopped'],
  ['vdRuns', 'warns', (fields) => frozen('vd', 1, fields), 2, 3, 'VD stopped'],
  ['vdRuns', 'warns', (lines) => slaveFor(700).pulses('hd', lines, 4), 16, 17, 'VD never came'],
  ['vdRuns', 'warns', (waitLines) => hung(4, waitLines), 64, 65, 'HD and VD stopped after 4'],
  ['hdPolarity', 'warns', (width) => slaveFor(200).pulses('hd', 4, width), 30, 31, 'HD looks inverted'],
  ['vdPolarity', 'warns', (lines) => {
    const { sketch, timeOf } = draw({ ...CAMERA, size: [4, 8, 48], slave: true });
    const kept = sketch.changes.filter(({ pin, timePs }) => pin !== 'vd' || timePs === 0);
    sketch.changes.splice(0, sketch.changes.length, ...kept);
    for (let field = 0; field < 4; field++) sketch.pulse('vd', timeOf([field, 0, -35.5]), lines * 48 * PERIOD, 0);
    return sketch;
  }, 6, 7, 'VD looks inverted'],
  ['hdPulse', 'warns', (widthPs) => glitched('hd', widthPs, true), PERIOD / 2, PERIOD / 2 - 1, 'HD had a glitch'],
  ['vdPulse', 'warns', (widthPs) => glitched('vd', widthPs, true), PERIOD / 2, PERIOD / 2 - 1, 'VD had a glitch'],
  ['vdrEnablePulse', 'warns', (widthPs) => glitched('vdr_en', widthPs), 40_000, 39_999, 'VDR_EN'],
  ['xsubcntPulse', 'warns', (widthPs) => glitched('xsubcnt', widthPs), 40_000, 39_999, 'XSUBCNT'],
  ['legenPulse', 'warns', (widthPs) => glitched('legen', widthPs), 40_000, 39_999, 'LEGEN'],
  ['vdrEnable', 'warns', (line) => camera({ pins: [[[0, line, 0], { vdr_en: 0 }]] }), 9, 7, 'VDR_EN was low'],
  ['fieldLength', 'warns', (line) => camera({ slave: true, fields: [{ 3: pair(0, line), 7: 0 }] }), 7, 8, 'never reached its line 8'],
  ['rowRead', 'warns', (repeats) => withWords({ 11: repeats }), 1, 0, 'shifted a row into 0'],
  ['rowRead', 'warns', (end) => withWords({ 25: pair(0, end), 28: pair(0, end) }, { writes: [] }), 47, 48, 'HBLK held'],
  ['rowRead', 'warns', (lines) => withWords({ 11: 0 }, { size: [1, lines, 48] }), 7, 8, 'in 8 lines'],
  ['frameTransfer', 'warns', (line) => camera({ patterns: [{ 0: pair(1, 3), 30: pair(2, 4) }], writes: [[0x1c, 0x8000]], fields: [{ 8: pair(line, 8191) }] }), 7, 8, 'no sensor-gate line'],
  ['rowRead', 'warns', (end) => withWords({ 25: pair(0, end), 28: pair(0, end) }), 3, 2, 'H clocks run during'],
  ['rowRead', 'warns', (end) => withWords({ 25: pair(0, end), 28: pair(0, end) }), 6, 0, 'H clocks run during'],
  // The first line of each field shifts cleanly, as a frame transfer does.
  ['rowRead', 'warns', (end) => camera({
    size: [5, 4, 48],
    sequences: [{ ...READING, 25: pair(0, 48), 28: pair(0, 48) }, { ...READING, 25: pair(0, end), 28: pair(0, end) }],
    fields: [{ 0: 32, 3: pair(0, 1) }],
  }), 6, 0, 'H clocks run during'],
  ['rowRead', 'warns', (end) => withWords({ 35: pair(0, end) }, { writes: [] }), 47, 48, 'PBLK blanked every pixel'],
  ['frameTransfer', 'warns', (toggles) => gated(toggles, 0), pair(2, 4), 0, 'none ever pulsed'],
  ['frameTransfer', 'warns', (mask) => gated(pair(2, 4), mask), 0x7fff, 0x8000, 'none ever pulsed'],
  ['frameTransfer', 'warns', (action) => gated(pair(2, 4), 0x8000, [0x70, action]), 5, 0, 'none ever pulsed'],
  ['drives', 'warns', (drive) => camera({ writes: [[0x36, 0x110000, drive]] }), 0x1100, 0, 'H1 to H8'],
  ['drives', 'warns', (drives) => camera({ writes: [[0x36, drives]] }), 0x100011, 0x000011, 'RG floated'],
  ['drives', 'warns', (mode) => camera({ writes: [[0x24, mode], [0x36, 0x100001]] }), 0x10, 1, 'H2 floated'],
  ['clockPulse', 'fails', (fall) => camera({ writes: [[0x34, 0x10000 + 256 * fall]] }), 1, 0, 'RG has no pulse'],
  ['clockPulse', 'fails', (fall) => camera({ writes: [[0x30, 0x10000 + 256 * fall]] }), 1, 0, 'H1 has no pulse'],
  ['shpPlace', 'warns', (fall) => camera({ writes: [[0x34, 0x10000 + 256 * fall]] }), 32, 33, 'while RG is high'],
  ['shpPlace', 'warns', (polarity) => camera({ writes: [[0x34, polarity * 0x10000 + 0x1000]] }), 1, 0, 'while RG is high'],
  ['dataOutput', 'warns', (off) => camera({ writes: [[0x01, off]] }), 0, 1, 'DOUTDISABLE'],
  ['subckRest', 'warns', (polarity) => camera({ writes: [[0x76, polarity]] }), 1, 0, 'SUBCK rested high'],
  ['vdrOrder', 'warns', (address) => {
    const sketch = send(idlePort(), [[address, 0xff8000]]).set(0, { vdr_en: 0 });
    return sketch.set(sketch.now, { vdr_en: 1 });
  }, 0x25, 0x1c, 'VDR_EN rose before'],
  ['clpobShare', 'warns', (end) => withWords({ 34: pair(2, end) }), 7, 6, 'only under HBLK or PBLK'],
  ['clpobShare', 'warns', (end) => withWords({ 35: pair(0, end) }), 11, 12, 'only under HBLK or PBLK'],
  ['noClamp', 'warns', (end) => withWords({ 34: pair(8, end) }, { size: [2, 8, 160], videoUv: () => 50_000 }), 12, 8, 'CLPOB never clamped'],
  ['clpobShare', 'warns', (end) => withWords({ 34: pair(8, end) }), 28, 30, 'clamps on the picture'],
  ['clpobShare', 'warns', (levels) => withWords({ 0: levels, 34: 0 }), 3, 2, 'CLPOB was low'],
  ...[[0, 1400], [6, 700]].map(([cds, mv]): Need =>
    ['inputRange', 'warns', (uv) => lit(20, uv, cds), mv * 1000, mv * 1000 + 1, 'CCDIN']),
  ...[[4, 200], [7, -50]].map(([cds, mv]): Need =>
    ['blackRange', 'warns', (uv) => lit(9, uv, cds), mv * 1000, mv * 1000 + Math.sign(mv), 'CLPOB was low']),
];
