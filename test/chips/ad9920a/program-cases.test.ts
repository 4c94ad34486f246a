import { describe } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { lsbFirst } from '../../support/sketch.js';
import { casesOf, without } from '../cases.js';
import { draw, idlePort, PERIOD, PORT, pair, send, setupFrames } from './rig.js';

const cases = casesOf(ad9920a);
const written = (...frames) => send(idlePort(), frames);
const wordsOf = (frames) =>
  frames.flatMap(([first, ...values]) => values.map((value, index) => ({ address: first + index, value })));
const played = (stimulus) => draw({ size: [1, 2, 16], ...stimulus }).sketch;
/** In mid-run, with the words given and not sent, but for those at these addresses. */
function preloaded(stimulus, ...missing: number[]) {
  const slave = { size: [1, 2, 16], slave: true, ...stimulus };
  const preload = wordsOf(setupFrames(slave)).filter(({ address }) => !missing.includes(address));
  return [without(draw(slave).sketch, ({ pin }) => ['sl', 'sck', 'sdata'].includes(pin)), { preload }];
}
const toggling = (words, pattern = { 0: pair(1, 9) }, writes = []) =>
  preloaded({ patterns: [pattern], sequences: [{ 10: pair(0, 4), 11: 1, ...words }], writes });

// biome-ignore format: a table
describe('words and programs', () => {
  cases('frameLength', 'a frame of', (bits) => idlePort().serial(lsbFirst(5, bits), PORT),
    [0, 'unexercised'], [39, 'SL rose after 39 pulses of SCK, so the word was not'], [41, 'so the last word was not']);
  const serialAt = (periodPs, options = {}) => [
    idlePort()
      .serial([0, 0, 0], { ...PORT, periodPs })
      .set(0, { cli: 0 })
      .clock('cli', PERIOD, 9, 1000),
    options,
  ];
  cases('sckAboveCli', 'a period', serialAt, [25_000, 'SCK rose again after 25 ns, which is faster than CLI']);
  cases('sckAboveCli', 'a capture', (periodPs) => serialAt(periodPs, { resolutionPs: 100 }),
    [PERIOD + 199, 'pass'], [PERIOD + 198, 'undecided'], [PERIOD - 201, 'faster than CLI']);
  cases('unknownBits', 'a write', (frame) => written(frame),
    [
      [0x05, 0x401],
      'The write to 0x005 sets bits 0x0000400, which belong to no known field (',
      { relies: 'registerMap' },
    ],
    [[0x400, 0xfffffff], 'unexercised'], [[0x0d, 0], 'pass', { relies: '!registerMap' }]);
  cases('unknownBits', 'a word that is given',
    (value) => [
      idlePort(),
      {
        preload: [
          { address: 5, value: 1 },
          { address: 5, value },
        ],
      },
    ],
    [0x400, 'sets bits', { failures: 1 }]);
  cases('unmodelled', 'writes', (frames) => written(...frames),
    [
      [
        [0x12, 1],
        [0x12, 1],
      ],
      'RSTB_EN = 1 is not modelled',
      { failures: 1 },
    ],
    [[[0x73, 2]], 'GP1_PROTOCOL = 2 is not modelled: a test mode ('],
    [[[0x73, 0o7541]], 'pass'], [[[0x70, 5 << 3]], 'manual control of the secondary'],
    [[[0x70, 6 << 3]], 'SECOND_ACTION = 6'],
    [
      [
        [0x70, 0o45],
        [0x70, 0o76],
      ],
      'pass',
    ],
    [[[0x7a, 0x8f700]], 'pass'], [[[0x7a, 0x1fd00]], 'pass'], [[[0x7a, 0x4fb00]], 'the other function of GPO1'],
    [
      [
        [0x28, 33],
        [0x430, 0x400],
        [0x469, 2 << 20],
      ],
      'pass',
    ],
  );
  const inert = ad9920a.registers.fields.find((field) => field.inert);
  cases('unmodelled', 'a field that changes nothing in the model, at its reset value or not',
    (flip) => written([inert.address, (inert.reset ^ flip) << inert.lsb]),
    [0, 'pass', { note: `!${inert.name} =` }], [1, 'pass', { note: `${inert.name} =` }]);
  cases('unmodelled', 'a field that is modelled', (value) => written([0x05, value]), [
    99,
    'pass',
    { note: '!VGAGAIN' },
  ]);
  cases('unknownBits', 'memory from', (first) => written([0x28, 33], [first, 0], [0x402, 1 << 27]),
    [0x400, 'no known field ('],
    [0x401, 'Memory starts at 0x400 but was written from 0x401']);
  const flat = (level, count) => idlePort().serial([...lsbFirst(0x23, 12), ...new Array(28 * count).fill(level)], PORT);
  cases('HCLKMODE', 'a data line that stops after the address', (level) => flat(level, 2), [0, '0x10 (']);
  cases('HCLKMODE', 'a data line that is low throughout',
    (words) => idlePort().serial(new Array(12 + 28 * words).fill(0), PORT),
    [37, 'SDATA has been low for the whole frame']);
  cases('HCLKMODE', 'a mode', (mode) => written([0x24, mode]), [3, 'HCLKMODE is 0x03; use 0x01, 0x02, 0x04 or 0x10 (']);
  cases('HCLKMODE', 'another register', (address) => written([address, 3]), [0x05, 'unexercised']);
  cases('CDSGAIN', 'a write', (frame) => written(frame),
    [[4, 5], 'CDSGAIN is 5; the known codes are 0, 4, 6, 7', { relies: 'cdsCodes' }],
    [[4, 4], 'pass', { relies: '!cdsCodes' }], [[5, 5], 'unexercised']);
  cases('tS1', 'no word, or words that are given', (preload) => [idlePort(), { preload }],
    [[], 'unexercised'], [[{ address: 5, value: 1 }], 'pass', { checks: 1 }]);
  cases('tS1', 'lines, and a later write', (later) => played({ size: [1, 8, 16], later }),
    [[], 'pass', { checks: 1 }],
    [
      [
        [
          [0, 5, 0],
          [0x05, 1],
        ],
      ],
      'pass',
    ],
  );
  cases('tSHDINH', 'a mask that is written and never played',
    (mask) => written([0x28, 33], [0x448, mask << 21], [0x30, 0x12008]),
    [0, 'pass'], [1, 'H1POSLOC 8 (mask bit 1)']);

  const unwritten = (address) => {
    const frames = wordsOf(setupFrames({}))
      .filter((word) => word.address !== address)
      .map(({ address, value }) => [address, value]);
    const sketch = send(
      idlePort(),
      frames.filter(([at]) => at !== 0x13),
    ).set(0, { cli: 0 });
    return sketch.clock('cli', PERIOD, 9, sketch.now);
  };
  cases('memoryWritten', 'a word that is left out', unwritten,
    [
      0x413,
      '1 words of pattern 0 are played but not written, the first at 0x413',
      { relies: 'memoryLayout', checks: 3 },
    ],
    [0x443, 'pass'], [0x447, 'words of sequence 0']);
  cases('memoryWritten', 'a word that is not given', (address) => preloaded({}, address),
    [0x401, 'unexercised', { note: 'what depends on them is not compared' }],
    [0x443, 'unexercised', { note: '!not written' }]);
  cases('memoryRange', 'patterns of groups A and B',
    ([numbers, more]) => preloaded({ sequences: [{ 9: numbers, ...more }] }),
    [[1], 'The memory has 1 patterns, but pattern 1 is played', { relies: 'memoryLayout' }],
    [[32], 'pass', { checks: 2 }], [[32, { 7: 1 }], 'pattern 1'], [[32, { 0: 0x403 }], 'pattern 1']);
  cases('lengths', 'a word of the sequence', (word) => played({ sequences: [{ [word]: 0 }] }),
    [1, 'HDLENE of sequence 0 is 0', { relies: 'masterTiming' }], [2, 'HDLENO of']);
  cases('lengths', 'a slave', () => preloaded({}), [0, 'unexercised']);
  cases('toggleRange', 'words of the sequence', toggling,
    [{}, 'Group A of sequence 0 has a toggle at 9, past its VLEN of 4', { checks: 1, relies: 'patternTiming' }],
    [{ 11: 0 }, 'unexercised'], [{ 0: 0x10003, 4: 9 }, 'pass'], [{ 0: 0x4003 }, 'past its VLEN'],
    [{ 7: 1 }, 'unexercised']);
  cases('toggleRange', 'a sensor gate', (gates) => toggling({}, undefined, [[0x1c, gates]]), [1, 'unexercised']);
  cases('multiplierRepeats', 'a count',
    (count) =>
      preloaded({
        patterns: [{ 0: pair(1, 3) }],
        sequences: [{ 10: pair(0, 2), 11: count }],
        fields: [{ 1: 2 << 20 }],
      }),
    [2, 'has a toggle at 3 as its largest, but its VREP is 2', { relies: 'sweep' }]);
  cases('gpoField', 'a protocol', (protocol) => preloaded({ writes: [[0x73, protocol << 3]] }),
    [1, 'GP2 has protocol 1 and no toggle in field 1', { checks: 1, relies: 'gpoStates' }], [6, 'protocol 6'],
    [4, 'unexercised']);
  cases('clpobWidth', 'toggles', (toggles) => preloaded({ sequences: [{ 34: pair(...toggles) }] }),
    [[4, 5], 'CLPOB was low for 1 pixels', { checks: 2 }], [[8191, 8191], 'unexercised']);
  cases('legenPulse', 'a glitch while the outputs are',
    (active) =>
      played({
        writes: [[0x11, active]],
        pins: [
          [[0, 1, 0], { legen: 0 }],
          [[0, 1, 1], { legen: 1 }],
        ],
      }),
    [1, 'LEGEN had a glitch of 25.6 ns'], [0, 'unexercised']);
});
