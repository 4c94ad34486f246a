import { expect, test } from 'vitest';
import { loadPartNow } from '../../src/parts/load-now.js';
import { Z } from '../../src/wave/stream.js';
import { lsbFirst, msbFirst, ruleOf, Sketch } from '../support/sketch.js';
import { findings, partWith } from './part.js';

const timing = { dataSetup: { symbol: 'tDS', min: '10 ns' }, dataHold: { symbol: 'tDH', min: '10 ns' } };
const REGISTERS = { gain: { address: '0x2', width: 6 }, mode: { address: 3, meanings: ['off', 'on'] } };

function portWith(serial: object = {}, registers: object = REGISTERS) {
  const frame = ['read', 'address 3', 'ignored 4', 'data 8'];
  const port = { select: 'sl', clock: 'sck', data: 'sdi', order: 'msb first', frame, timing, ...serial };
  return partWith({ pins: { sl: {}, sck: {}, sdi: {} }, clock: 'sck', serial: port, registers });
}

const idle = () => new Sketch({ sl: 1, sck: 0, sdi: 0 });
const word = (address: number, value: number, order = msbFirst) => [
  0,
  ...order(address, 3),
  0,
  0,
  0,
  0,
  ...order(value, 8),
];
const writesOf = ({ writes }) => writes.map(({ address, value }) => `${address}=${value}`).join(' ');

test.each([
  [{}, word(2, 37), '2=37', ''],
  [{ order: 'lsb first' }, word(3, 1, lsbFirst), '3=1', ''],
  [{}, word(2, 37).slice(0, 15), '', 'frameLength'],
  [{}, word(5, 1), '5=1', 'unusedAddress?'],
  [{}, word(2, 64), '2=64', ''],
  [{ unusedBits: 'zero' }, word(2, 64), '2=64', 'unusedBits'],
  [{}, [...word(2, 37), ...word(3, 1)], '2=37', 'lostBits?'],
  [{ longFrame: 'keeps last' }, [0, 0, ...word(2, 37)], '2=37', ''],
  [{ longFrame: 'burst' }, [...word(2, 37), ...msbFirst(1, 8)], '2=37 3=1', ''],
  [{ longFrame: 'burst' }, [...word(2, 37), 0, 0], '2=37', 'frameLength'],
  [{}, [1, 0, 1, 0, ...new Array(12).fill(Z)], '', ''],
  [{}, word(2, 37).fill(Z, 4, 8), '2=37', ''],
  [{}, word(2, 36).fill(Z, 15), '2=36', 'serialLevel'],
])('a port with %j takes frame %#', (serial, bits, writes, wanted) => {
  const judgement = idle().serial(bits).judge(portWith(serial));
  expect([writesOf(judgement), findings(judgement)]).toEqual([writes, wanted]);
});

test.each([
  [10_000, ''],
  [9999, 'tDS'],
])('select may be active high and the clock falling, with a setup of %i ps', (dataSetupPs, wanted) => {
  const sketch = idle().serial(word(3, 1), { dataSetupPs });
  for (const change of sketch.changes) if (change.pin !== 'sdi') change.value = 1 - change.value;
  const judgement = sketch.judge(portWith({ selectActive: 'high', clockEdge: 'falling' }));
  expect(findings(judgement)).toBe(wanted);
  expect(judgement.writes).toMatchObject([{ address: 3, fields: [{ name: 'mode', value: 1, meaning: 'on' }] }]);
});

test('a rule follows the register that it names, and a capture must show or be given it', () => {
  const ad9826 = loadPartNow('AD9826');
  const pixels = (sketch = new Sketch({ sload: 1, sclk: 0, sdata: 0 })) =>
    sketch
      .set(0, { adcclk: 0, cdsclk1: 0, cdsclk2: 0 })
      .clock('adcclk', 400_000, 9, 10e6)
      .clock('cdsclk2', 400_000, 8, 10.3e6);
  const oneChannelSha = new Sketch({ sload: 1, sclk: 0, sdata: 0 }).serial(msbFirst(0xc8, 16), {
    pins: { select: 'sload', clock: 'sclk', data: 'sdata' },
  });
  expect(findings(pixels().judge(ad9826))).toBe('channelsConverted referenceSampled deadPin');
  expect(findings(pixels(oneChannelSha).judge(ad9826))).toBe('');
  expect(findings(pixels().judge(ad9826, { preload: [{ address: 0, value: 0xc8 }] }))).toBe('');
  const capture = pixels().judge(ad9826, { resolutionPs: 2000 });
  expect([findings(capture), ruleOf(capture, 'ad9826.referenceSampled').status]).toEqual(['', 'undecided']);
});

test.each([
  [{ frame: ['adress 3', 'data 8'] }, REGISTERS, "Did you mean 'address'?"],
  [{ frame: ['address 3'] }, REGISTERS, 'a frame has 1 to 32 data bits'],
  [{ data: 'sck' }, REGISTERS, 'three different pins'],
  [{}, { a: { address: 8 } }, 'an address is never 8'],
  [{}, { a: { address: 0, width: 2 }, b: { address: 0, lsb: 1 } }, 'registers.b: it shares bits with a'],
  [{}, { a: { address: 7, width: 9 } }, 'past the last address'],
  [{}, { a: { address: 0, reset: 2 } }, 'a is never 2'],
])('a port with %j and %j is refused', (serial, registers, message) => {
  expect(() => portWith(serial, registers)).toThrow(message);
});
