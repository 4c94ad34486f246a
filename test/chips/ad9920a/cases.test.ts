// Each class of rules by itself, told what the rest of the model would tell it. That takes no program and few cycles.
import { describe } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { ClockRules } from '../../../src/chips/ad9920a/rules/clock.js';
import { InhibitRules } from '../../../src/chips/ad9920a/rules/inhibits.js';
import { Readout } from '../../../src/chips/ad9920a/rules/readout.js';
import { addSettingRules } from '../../../src/chips/ad9920a/rules/settings.js';
import { addSlaveRules, syncsOf } from '../../../src/chips/ad9920a/rules/slave.js';
import { StartUp } from '../../../src/chips/ad9920a/rules/start-up.js';
import { addSyncNeeds } from '../../../src/chips/ad9920a/rules/sync-needs.js';
import { VideoRules } from '../../../src/chips/ad9920a/rules/video.js';
import { X } from '../../../src/wave/stream.js';
import { Sketch } from '../../support/sketch.js';
import { casesOf, later, repeat, without } from '../cases.js';

const [NS, US, MS, T] = [1e3, 1e6, 1e9, 50_000];
const INPUTS = { cli: 0, sl: 1, sck: 0, sdata: 0, hd: 1, vd: 1, vdr_en: 1, xsubcnt: 1, ccdin: 0 };
const pins = Object.fromEntries(Object.keys(INPUTS).map((name) => [name, ad9920a.pins[name]]));
const cases = casesOf(ad9920a);
const running = (attach, sketch = new Sketch(INPUTS), options = {}) => [
  sketch,
  { model: { ...ad9920a, pins, attach }, ...options },
];
const clocked = (cycles = 40, periodPs = T, highPs?) =>
  new Sketch(INPUTS).clock('cli', periodPs, cycles, periodPs, highPs);
const RUNNING = {
  TGCORE_RSTB: 1,
  STANDBY: 0,
  CLIDIVIDE: 0,
  MASTER: 0,
  VDHDPOL: 0,
  OSC_RST: 0,
  VDHD_IE: 1,
  OUT_CONTROL: 1,
};
const [HALT, RUN] = [{ TGCORE_RSTB: 0 }, { TGCORE_RSTB: 1 }];

/** From 1 us on, and 1 ns apart, each step is a field or a write. */
const clockRules = (sketch, first = {}, steps = [], options = {}) =>
  running(
    (bench) => {
      let settings = { ...RUNNING, ...first };
      const rules = new ClockRules(bench, settings);
      const write = (changes) => {
        settings = { ...settings, ...changes };
        rules.onWrite(settings);
      };
      for (const [index, step] of steps.entries())
        bench.at(US + index * NS, () => (step === 'field' ? rules.onField() : write(step)));
    },
    later(sketch, 2 * US),
    options,
  );
const changing = (periodPs) => clocked(5).clock('cli', periodPs, 5, 5 * T + periodPs);

// biome-ignore format: a table
describe('the master clock', () => {
  cases('tCONV', 'a slow clock, with the core', (core) => clockRules(clocked(4, 200 * NS), core),
    [RUN, 'CLI rose again after 200 ns', { failures: 2 }], [HALT, 'pass']);
  cases('tCONV', 'with CLIDIVIDE', (periodPs) => clockRules(clocked(4, periodPs), { CLIDIVIDE: 1 }),
    [50_001, 'pass'], [50_002, 'at most 50.001 ns']);
  cases('tCONV', 'a fast clock with the core halted, and then', (steps) => clockRules(clocked(4, 20 * NS), HALT, steps),
    [[], 'after 20 ns', { at: 2 * US, failures: 1 }], [[RUN], 'after 20 ns', { at: US, failures: 1 }],
    [[{}, { CLIDIVIDE: 1 }, RUN], 'pass']);
  cases('tCONV', 'a halted core', (periodPs) => clockRules(clocked(4, periodPs), HALT),
    [24_690, 'pass', { checks: 3 }], [24_689, 'rose again', { checks: 1 }]);
  cases('tCONV', 'a capture of CLIDIVIDE',
    ([first, step]) => clockRules(clocked(), first, [step], { resolutionPs: 9 * NS }),
    [[{}, {}], 'pass'], [[{ CLIDIVIDE: 1 }, { CLIDIVIDE: 0 }], 'undecided'],
    [[{}, { CLIDIVIDE: 1 }], 'undecided', { undecidedBecause: 'too slow for cli' }]);
  cases('cliPulse', 'a short pulse, with CLIDIVIDE', (CLIDIVIDE) => clockRules(clocked(4, T, 10 * NS), { CLIDIVIDE }),
    [0, 'CLI was high for 10 ns', { checks: 2 }], [1, 'unexercised']);
  cases('cliPulse', 'a capture', (highPs) => clockRules(clocked(3, T, highPs), {}, [], { resolutionPs: NS }),
    [21_299, 'pass'], [21_298, 'undecided'], [18_699, 'CLI was high']);
  cases('coreReset', 'a new period', (periodPs) => clockRules(changing(periodPs)),
    [52_500, 'unexercised', { relies: '!clockChange' }], [47_499, 'went from 50 ns to 47.499 ns'],
    [
      52_501,
      'The CLI period went from 50 ns to 52.501 ns at 302.501 ns, and the timing core was not reset',
      { relies: 'clockChange', failures: 1 },
    ],
  );
  cases('coreReset', 'the same in a capture',
    (periodPs) => clockRules(changing(periodPs), {}, [], { resolutionPs: NS }),
    [54_500, 'unexercised'], [54_501, 'went from']);
  cases('coreReset', 'a new period, and then', (steps) => clockRules(changing(60 * NS), {}, steps),
    [['field', HALT, RUN], 'pass'], [['field', 'field', HALT, RUN], 'not reset', { at: US + NS, checks: 1 }],
    [[HALT], 'unexercised'], [[{ CLIDIVIDE: 1 }], 'The CLI period went']);
  cases('coreReset', 'a new period while the core is halted',
    (steps) => clockRules(clocked(5).clock('cli', 60 * NS, 5, 1500 * NS), {}, steps),
    [[HALT, RUN], 'unexercised']);
  cases('coreReset', 'writes', (steps) => clockRules(new Sketch(INPUTS), {}, steps),
    [[HALT, { CLIDIVIDE: 1 }, RUN], 'unexercised'], [[{ CLIDIVIDE: 1 }], 'CLIDIVIDE changed at 1 us'],
    [[{ STANDBY: 3 }, {}, { STANDBY: 0 }], 'Standby3 ended at 1.002 us'],
    [[{ STANDBY: 2 }, { STANDBY: 0 }, 'field', 'field'], 'unexercised']);
  cases('standbyWake', 'writes', (steps) => clockRules(new Sketch(INPUTS), { ...HALT, STANDBY: 3 }, steps),
    [[{ STANDBY: 0 }, RUN], 'The timing core was released 1 ns after Standby3 ended'], [[RUN], 'unexercised']);
});

const EDGES = {
  ...RUNNING,
  SHPLOC: 32,
  SHDLOC: 0,
  DOUTPHASEP: 0,
  DOUTPHASEN: 32,
  HCLKMODE: 1,
  HBLKRETIME: 0,
  H1POSLOC: 0,
  H1NEGLOC: 32,
  H2POSLOC: 0,
  H2NEGLOC: 32,
};
const inhibits = (changes, masks = [0], periodPs = 64 * NS) =>
  running((bench) => new InhibitRules(bench).check({ ...EDGES, ...changes }, masks, periodPs));

// biome-ignore format: a table
describe('the edges in a pixel', () => {
  cases('tS1', 'SHP at', (SHPLOC) => inhibits({ SHPLOC, SHDLOC: 2 }), [41, 'SHD samples 25 edges after SHP']);
  cases('tS2', 'SHP at', (SHPLOC) => inhibits({ SHPLOC, SHDLOC: 2 }), [27, 'SHP samples 25 edges after SHD']);
  cases('DOUTPHASEN', 'P at', (DOUTPHASEP) => inhibits({ DOUTPHASEP }), [
    40,
    'DOUTPHASEN is 32; with DOUTPHASEP at 40 it must be 8',
    { relies: 'outputPhase' },
  ]);
  cases('tDOUTINH', 'P at', (DOUTPHASEP) => inhibits({ DOUTPHASEP }),
    [3, 'DOUTPHASEP 3 is in the inhibited region 1 to 12 after SHDLOC 0: its clearance is -2 edges'],
    [11, 'is -1 edges'], [15, 'pass', { worst: { measured: 3 } }], [60, 'pass', { worst: { measured: 5 } }]);
  cases('tSHPINH', 'SHP at 55, with MASTER', (MASTER) => inhibits({ SHPLOC: 55, MASTER }),
    [0, '50 to 62 of slave mode'], [1, 'unexercised', { relies: '!edgePlacement' }]);
  cases('tCLISHP', 'SHP at', (SHPLOC) => inhibits({ SHPLOC }),
    [56, 'pass', { relies: 'edgePlacement' }], [57, 'SHP samples 63 ns after CLI rises; at most 62 ns'],
    [60, 'samples 2 ns'], [61, 'pass']);
  cases('tCLISHP', 'CLIDIVIDE, and a period of', (periodPs) => inhibits({ SHPLOC: 57, CLIDIVIDE: 1 }, [0], periodPs),
    [32 * NS, 'samples 63 ns'], [Number.NaN, 'unexercised', { relies: '!edgePlacement' }]);
  cases('tSHDINH', 'no mask, and', (changes) => inhibits(changes, []),
    [{ H1POSLOC: 1 }, 'unexercised'], [{ H1POSLOC: 2 }, 'undecided'], [{ H1NEGLOC: 14 }, 'undecided'],
    [{ H1NEGLOC: 15 }, 'unexercised'], [{ H2NEGLOC: 9, HCLKMODE: 2, HBLKRETIME: 1 }, 'undecided'],
    [{ H1POSLOC: 2, HCLKMODE: 3 }, 'unexercised']);
  cases('tSHPINH', 'no mask, and', (changes) => inhibits({ H1NEGLOC: 40, ...changes }, []),
    [{}, 'pass'], [{ HBLKRETIME: 1 }, 'undecided']);
  cases('tSHDINH', 'a mask, in mode', (HCLKMODE) => inhibits({ H1POSLOC: 5, HCLKMODE }),
    [1, 'pass'], [3, 'unexercised']);
});

/** A number is a write to that address, 1 ps after the step before. */
function startUp(changes, steps, waitPs = 0, options = {}, sketch = clocked(1)) {
  const attach = (bench) => {
    const bank = { latest: { ...RUNNING, OUT_CONTROL: 0, PREVENTUP: 0, UPDATE: 0, ...changes } };
    const listeners = [];
    const rules = new StartUp(bench, bank, { field: { listen: (listener) => listeners.push(listener) } });
    const named = {
      vd: () => listeners[0](),
      field: () => rules.onField(),
      active: () => rules.onLevels(0),
      parked: () => rules.onLevels(1),
      halt: () => Object.assign(bank.latest, HALT),
    };
    bench.at(T, () => steps.map((step) => (step in named ? named[step]() : rules.onWrite(step))));
  };
  sketch.now = T + waitPs;
  return running(
    attach,
    without(sketch, ({ timePs }) => timePs > sketch.now),
    options,
  );
}
const FIELDS = ['field', 'field', 'field'];

// biome-ignore format: a table
describe('start-up', () => {
  cases('coreStart', 'steps', (steps) => startUp(HALT, steps),
    [['vd'], 'unexercised'], [['vd', 'vd'], 'no word was written', { relies: 'registerMap' }],
    [[5, 'vd', 5, 'vd'], 'no word on SDATA set'], [[5, 'vd', 6, 'vd'], 'unexercised'],
    [[0x14, 'vd', 0x14, 'vd'], 'unexercised'], [[0x11, 'vd', 0x11, 'vd'], 'unexercised']);
  cases('coreStart', 'a wait after a write to', ([address, waitPs]) => startUp(HALT, [address], waitPs),
    [[0x400, MS], 'unexercised'], [[0x400, MS + 1], 'never ran'], [[0x3ff, 2 * MS], 'unexercised']);
  cases('coreStart', 'a wait after OUT_CONTROL', (waitPs) => startUp({ ...HALT, OUT_CONTROL: 1 }, [0x11], waitPs),
    [20 * US, 'unexercised'], [20 * US + 1, 'never ran']);
  cases('coreStart', 'a wait with no CLI', (waitPs) => startUp(HALT, [0x400], waitPs, {}, new Sketch(INPUTS)), [
    2 * MS,
    'unexercised',
  ]);
  cases('coreStart', 'a late start', ([address, options]) => startUp(HALT, [address, 'vd', 'vd'], 0, options),
    [[0x400, { preload: [] }], 'unexercised'], [[5, { resolutionPs: 1 }], 'unexercised'],
    [[0x400, { resolutionPs: 1 }], 'never ran']);
  cases('coreStart', 'a standby of', (STANDBY) => startUp({ STANDBY }, [0, 'vd', 'vd']),
    [2, 'pass'], [3, 'left in Standby3']);
  cases('coreStart', 'a core that ran', (steps) => startUp({}, steps), [[5, 'halt', 6], 'pass']);
  cases('outputsEnabled', 'steps', (steps) => startUp({}, steps),
    [[5, 'parked', 'field'], 'unexercised'],
    [[5, 'field', 'field'], 'OUT_CONTROL was left at 0', { relies: 'registerMap' }], [[5, 'active', 'parked'], 'pass'],
    [FIELDS, 'unexercised'], [[5, 'field', 6, 'field'], 'unexercised']);
  cases('outputsEnabled', 'steps with OUT_CONTROL set', (steps) => startUp({ OUT_CONTROL: 1 }, steps),
    [[5, 'field', 'field'], 'unexercised'], [[5, ...FIELDS], 'loads at line 0'],
    [[5, 'halt', ...FIELDS], 'TGCORE_RSTB went back to 0']);
  cases('outputsEnabled', 'a long wait',
    ([changes, ...steps]) => startUp({ OUT_CONTROL: 1, ...changes }, steps, 2 * MS),
    [[{}, 0x400], 'unexercised'], [[{ MASTER: 1 }, 0x400], 'SYNC or SWSYNC'],
    [[{ MASTER: 1 }, 0x400, 'field'], 'unexercised'], [[{ STANDBY: 2 }, 0x400], 'left in Standby2'],
    [[{ STANDBY: 2 }, 5], 'unexercised']);
  cases('outputsEnabled', 'a master with no CLI',
    (MASTER) => startUp({ OUT_CONTROL: 1, MASTER }, [0x400], 2 * MS, {}, new Sketch(INPUTS)),
    [1, 'CLI did not run after the last write']);
  cases('outputsEnabled', 'a late start', (options) => startUp({}, [5, ...FIELDS], 0, options), [
    { preload: [] },
    'unexercised',
  ]);
  cases('cliStopped', 'a wait', ([changes, waitPs]) => startUp(changes, ['field'], waitPs),
    [[{}, MS - 1], 'pass'], [[{}, MS], 'CLI stopped at 75 ns'], [[HALT, MS], 'unexercised'],
    [[{ STANDBY: 1 }, MS], 'unexercised']);
  cases('cliStopped', 'no field', (waitPs) => startUp({}, [], waitPs), [MS, 'unexercised']);
});

const slave = (sketch, changes = {}, options = {}, { VDLEN = 0, ...inForce } = {}) =>
  running(
    (bench) => {
      const latest = { ...RUNNING, ...changes };
      const bank = { latest, settings: { ...latest, ...inForce } };
      const [clock, syncs] = [new ClockRules(bench, latest), syncsOf(bench, bank)];
      addSlaveRules(bench, bank, clock, syncs);
      addSyncNeeds(bench, bank, { field: () => ({ values: { VDLEN } }) }, clock, syncs);
    },
    sketch,
    options,
  );
const synced = (hdPs, vdPs = hdPs, cycles = 60) =>
  clocked(cycles)
    .pulse('hd', 10 * T + hdPs, 45 * T, 0)
    .pulse('vd', 10 * T + vdPs, 45 * T, 0);
/** Lines of 4 cycles, in fields of these lengths. A negative one has no VD. */
function fields(lengths: number[]) {
  const sketch = new Sketch(INPUTS);
  sketch.now = 3.5 * T;
  for (const lines of lengths) {
    if (lines > 0) sketch.pulse('vd', sketch.now, T, 0);
    repeat(sketch, Math.abs(lines), () => later(sketch.pulse('hd', sketch.now, T, 0), 4 * T));
  }
  return sketch.clock('cli', T, Math.floor(sketch.now / T));
}

// biome-ignore format: a table
describe('a slave', () => {
  cases('tHDCLI', 'HD 1 ns before CLI', (changes) => slave(synced(-NS), changes),
    [{}, 'HD fell 1 ns before CLI rising', { checks: 1, relies: 'vdSetup' }], [{ MASTER: 1 }, 'unexercised'],
    [{ OSC_RST: 1 }, 'unexercised'], [{ VDHDPOL: 1 }, 'fell 1 ns', { at: 55 * T }]);
  cases('tHDCLI', 'a chip that is still a master', (MASTER) => slave(synced(-NS), {}, {}, { MASTER }), [
    1,
    'unexercised',
  ]);
  cases('tHDCLI', 'HD that falls from', (hd) => slave(synced(-NS).set(T, { hd })), [X, 'unexercised']);
  cases('tHDCLI', 'HD so long after the last CLI', (ps) => slave(synced(ps, ps, 10).set(20 * T, { cli: 1 })),
    [1.5 * T - 1, 'pass'], [1.5 * T, 'unexercised']);
  cases('tHDCLI', 'a capture', (ps) => slave(synced(-ps), {}, { resolutionPs: 800 }),
    [3889, 'pass'], [3888, 'undecided'], [2111, 'HD fell']);
  cases('tHDCLO', 'HD 1 ns before CLI falls', (OSC_RST) => slave(synced(T / 2 - NS), { OSC_RST }),
    [1, 'HD fell 1 ns before CLO rising', { relies: 'crystalClock' }], [0, 'unexercised', { relies: '!crystalClock' }]);
  cases('tVDCLI', 'VD at', (ps) => slave(synced(T / 2, ps)), [-NS, 'VD fell 1 ns before CLI rising']);
  cases('tVDHD', 'HD at 10 ns, and VD at', (ps) => slave(synced(10 * NS, ps)),
    [-T, 'pass', { worst: { measured: 60 * NS } }], [10 * NS, 'pass', { checks: 1 }], [40 * NS, 'pass'],
    [60 * NS, 'VD to HD was -50 ns'], [36 * T + 9 * NS, 'a line late'], [36 * T + 10 * NS, 'unexercised']);
  cases('tVDHD', 'HD that has ended, or never began',
    (hd) =>
      slave(
        clocked()
          .set(0, { hd })
          .pulse('hd', 5.5 * T, T, 0, hd)
          .pulse('vd', 9.5 * T, T, 0),
      ),
    [1, 'unexercised'], [0, 'unexercised']);
  cases('VDHD_IE', 'a core', (core) => slave(synced(T / 2), { VDHD_IE: 0, ...core }),
    [RUN, 'VD fell while VDHD_IE was 0', { relies: 'registerMap' }], [HALT, 'unexercised']);
  cases('syncLevel', 'VD unknown at cycle', ([cycle, core]) => slave(synced(T / 2).set(cycle * T, { vd: X }), core),
    [[5], 'pass'], [[58], 'vd became undriven'], [[58, HALT], 'unexercised']);
  cases('hdPulse', 'a pulse with no CLI', (ps) => slave(new Sketch(INPUTS).pulse('hd', T, ps, 0)), [1, 'unexercised']);
  cases('hdRuns', 'fields with no HD', (count) => slave(clocked().clock('vd', 4 * T, count, 1.5 * T)),
    [1, 'unexercised'], [2, 'HD never ran']);
  cases('cliRuns', 'lines with no CLI', (count) => slave(new Sketch(INPUTS).clock('hd', 4 * T, count)),
    [2, 'unexercised'], [3, 'CLI never ran']);
  cases('vdRuns', 'fields', (lengths) => slave(fields(lengths)),
    [[-16], 'unexercised'], [[-17], 'VD never came, and 17 lines passed'], [[40], 'pass'], [[3, 2, 6], 'pass'],
    [[3, 2, 7], 'VD stopped, and 7 lines passed'], [[-9, 2, 5], 'VD stopped']);
  cases('vdRuns', 'a field of 5 lines by VDLEN', (lines) => slave(fields([lines]), {}, {}, { VDLEN: 5 }),
    [10, 'pass'], [11, 'VD stopped']);
  cases('vdRuns', 'no VD in mid-run', (lines) => slave(fields([-lines]), {}, { preload: [] }, { VDLEN: 5 }), [
    17,
    'unexercised',
  ]);
  cases('vdRuns', 'a halted core', (core) => slave(fields([3]), core), [HALT, 'unexercised']);
  const waited = (sketch, ps) => sketch.set(ps, { cli: 1 });
  cases('vdRuns', 'a silence',
    ([ps, ...rest]) => slave(waited(new Sketch(INPUTS).pulse('sl', US, US, 0), 2 * US + ps), ...rest),
    [[500 * US], 'unexercised'], [[501 * US], 'Neither HD nor VD came in the 501 us after'],
    [[MS, { OUT_CONTROL: 0 }], 'unexercised'], [[MS, {}, { preload: [] }], 'unexercised']);
  cases('vdRuns', 'a silence after', (lengths) => slave(waited(fields(lengths), MS)),
    [[-1], 'unexercised'], [[4, 4, 1], 'pass'], [[4, 4, 2], 'HD and VD stopped after 2'],
    [[4, 4, 3], 'stopped after 3'], [[4, 4, 4], 'pass']);
  cases('vdRuns', 'the same with', (changes) => slave(waited(fields([4, 4, 2]), MS), changes),
    [{ STANDBY: 1 }, 'pass'], [{ OUT_CONTROL: 0 }, 'pass']);
  const widths = (list) =>
    repeat(new Sketch(INPUTS), list.length, (sketch, index) =>
      sketch.pulse('hd', (index + 1) * 100 * NS, list[index] * NS, 0),
    );
  cases('hdPolarity', 'pulses in periods of 100 ns', ([list, core]) => slave(widths(list), core),
    [[[76, 76, 76]], 'unexercised'], [[[76, 76, 76, 1]], 'HD looks inverted'], [[[76, 75, 76, 76]], 'pass'],
    [[[76, 76, 76, 76], HALT], 'unexercised']);
});

const ACTIVE = { xv: 0, hblk: 0, pblk: 1, clpob: 1, parked: 0 };
const BLANK = { ...ACTIVE, hblk: 1 };
/** The levels of each kind of line, a pixel each. */
const LINES = {
  r: [BLANK, { ...BLANK, xv: 1 }, BLANK, ACTIVE], // A row is shifted and read.
  s: [BLANK, { ...BLANK, xv: 1 }, BLANK], // It is only shifted.
  h: [BLANK, ACTIVE], // Only H runs.
  m: [ACTIVE, { ...ACTIVE, xv: 1 }, ACTIVE], // V moves under H.
  o: [BLANK, { ...BLANK, xv: 1 }, BLANK, ACTIVE, { ...ACTIVE, xv: 2 }, ACTIVE], // A row, and another signal under H.
  t: [BLANK, { ...BLANK, xv: 1 }, { ...ACTIVE, xv: 1 }, ACTIVE], // The V pulse ends under H.
  c: [{ ...ACTIVE, clpob: 0 }],
  k: [{ ...BLANK, clpob: 0 }],
  p: [{ ...ACTIVE, parked: 1 }],
};
/** A slash is a VD, and a bar is a restart. A capital is a sensor-gate line. */
const played = (kinds: string, changes = {}, sketch = undefined, values = {}) =>
  running(
    (bench) =>
      bench.at(10, () => {
        const rules = new Readout(bench);
        const settings = { FIELDNUM: 1, VSGSELECT: 0, CLPENABLE: 1, PRIMARY_ACTION: 0, MASTER: 0, ...changes };
        const lines = Object.fromEntries(
          [1, 2, 3, 4, 5, 6, 7, 8].flatMap((number) => [
            [`SCP${number}`, 0],
            [`SGACTLINE${number}`, 8191],
          ]),
        );
        const field = { index: 2, values: { ...lines, VDLEN: 0, ...values } };
        let [tick, line] = [0, 0];
        for (const kind of kinds) {
          if ('/|'.includes(kind)) [line] = [0, rules.onField(kind === '/')];
          else {
            rules.onLine({ field, isGateLine: kind !== kind.toLowerCase() }, line++, settings);
            for (const levels of LINES[kind.toLowerCase()]) rules.onLevels(levels, ++tick);
          }
        }
      }),
    later(sketch ?? new Sketch(INPUTS), 20),
  );

// biome-ignore format: a table
describe('the readout', () => {
  cases('rowRead', 'lines', played,
    ['rrrhhhhh/h', 'pass', { relies: '!readout' }],
    ['rrhhhhhh/h', 'ran in 8 lines, but the V clocks shifted a row into 2'], ['rrhhhhh/h', 'unexercised'],
    ['shshshhhhhh/h', 'pass'], ['ooohhhhh/h', 'pass'], ['rmmhhhhh/h', 'a row into 1'],
    ['rmmmhhhh/h', 'in 3 lines HBLK let the H clocks run'], ['ss/', 'HBLK held'], ['ss|', 'unexercised'],
    ['sps/', 'unexercised'], ['ss', 'unexercised']);
  cases('rowRead', 'V pulses that outlast HBLK', played, ['ttthhhhh/h', 'in 3 lines HBLK let the H clocks run']);
  cases('rowRead', 'a cycle of two fields', (kinds) => played(kinds, { FIELDNUM: 2 }),
    ['ss/', 'unexercised'], ['ss/ss/', 'HBLK held']);
  cases('frameTransfer', 'gates', ([kinds, VSGSELECT]) => played(kinds, { VSGSELECT }),
    [['R/', 0], 'unexercised'], [['R/', 1], 'pass'], [['r/', 1], 'no sensor-gate line came'],
    [['R/', 2], 'none ever pulsed'], [['Rh/', 1], 'pass']);
  cases('clpobShare', 'lines', played,
    ['ss/', 'unexercised'], ['chs/', 'pass'], ['cchs/', 'CLPOB was low for 2 of 3 pixels'],
    ['kkhs/', 'only under HBLK'], ['kkchs/', 'pass']);
  cases('clpobShare', 'the clamp off', (kinds) => played(kinds, { CLPENABLE: 0 }), ['cchs/', 'pass']);
  const reaching = ([kinds, values, changes]) => played(kinds, changes, undefined, values);
  cases('fieldLength', 'fields', reaching,
    [['hh/', { SCP8: 2 }], 'VD came after 2 pulses of HD, so field 2 never reached its line 2'],
    [['hhh/hh/', { SCP8: 2 }], 'pass'], [['hh/', { SGACTLINE2: 5 }], 'its line 5'],
    [['hh/', { SCP1: 5, VDLEN: 5 }], 'pass'], [['hh/', { SCP1: 5 }, { MASTER: 1 }], 'unexercised']);
  cases('vdrEnable', 'a pin that is low', (fromPs) => played('h/', {}, new Sketch(INPUTS).set(fromPs, { vdr_en: 0 })),
    [0, 'VDR_EN was low'], [5, 'pass']);
});

const SETTINGS = { ...EDGES, H1DRV: 1, H2DRV: 1, RGDRV: 1, RGPOL: 1, RGPOSLOC: 0, RGNEGLOC: 16, SUBCK_POL: 0 };
const settled = (polarities: string, sketch = new Sketch(INPUTS), options = {}) =>
  running(
    (bench) => {
      const judge = addSettingRules(bench, { everWritten: [] });
      bench.at(10, () => [...polarities].map((polarity) => judge({ ...SETTINGS, SUBCK_POL: Number(polarity) })));
    },
    later(sketch, 20),
    options,
  );
const video = (...pixels) =>
  running((bench) => pixels.reduce((rules, pixel) => [rules, rules.check(...pixel)][0], new VideoRules(bench)));

// biome-ignore format: a table
describe('settings and video', () => {
  cases('subckRest', 'lines', settled,
    ['0000000', 'unexercised'], ['00000000', 'SUBCK rested high', { relies: 'vDriver' }], ['00000001', 'pass']);
  cases('subckRest', 'inputs',
    ([polarity, levels]) => settled(polarity.repeat(8), new Sketch({ ...INPUTS, ...levels })),
    [['0', { vdr_en: 0 }], 'unexercised'], [['1', { xsubcnt: 0 }], 'pass']);
  cases('vdrOrder', 'VDR_EN rising',
    ([lines, options]) => settled(lines, new Sketch({ ...INPUTS, vdr_en: 0 }).set(15, { vdr_en: 1 }), options),
    [[''], 'VDR_EN rose before', { relies: 'vDriver' }], [['1'], 'pass'], [['', { preload: [] }], 'unexercised'],
    [['', { resolutionPs: 1 }], 'unexercised'], [['', { parameters: { THREE_LEVEL_TABLE: 0x90 } }], 'pass']);
  cases('inputRange', 'a CDS step of', (step) => video([2e6, step, true, 1]),
    [-1, 'unexercised'], [0, 'A pixel on CCDIN was 2000 mV below its reference']);
  cases('blackRange', 'a pixel', (pixel) => video([3e5, ...pixel]),
    [[1, true, 0], 'was 300 mV below its reference while CLPOB'], [[1, false, 0], 'unexercised'],
    [[1, true, 1], 'unexercised'], [[0, true, 0], 'unexercised']);
  for (const [step, mv] of [1400, 1000, 700, 500].entries()) {
    cases(
      'inputRange',
      `CDS step ${step}`,
      (uv) => video([uv, step, true, 1]),
      [mv * 1000, 'pass'],
      [mv * 1000 + 1, `at most ${mv} mV`],
    );
  }
  for (const [step, mv] of [
    [1, 200], [1, -100], [2, 200], [3, 100], [3, -50],
  ]) {
    cases(
      'blackRange',
      `CDS step ${step}`,
      (uv) => video([uv, step, true, 0]),
      [mv * 1000, 'pass'],
      [mv * 1000 + Math.sign(mv), ` ${mv} mV is`],
    );
  }
  cases('noClamp', 'a picture, with the loop on or not', (isOn) => video(...new Array(2048).fill([1e5, -1, isOn, 1])),
    [true, 'never clamped', { relies: 'blackClamp' }], [false, 'unexercised']);
});
