import { expect, test } from 'vitest';
import type { Model } from '../../../src/check/model.js';
import { SerialFrames } from '../../../src/chips/common/serial-frames.js';
import { addSerialTimingRules, HOLD_FROM_RISING, holdEdge } from '../../../src/chips/common/serial-rules.js';
import { X } from '../../../src/wave/stream.js';
import { brokenRules, Sketch } from '../../support/sketch.js';

const port: Model<'sl' | 'sck' | 'sdi'> = {
  name: 'port',
  clock: 'sck',
  pins: { sl: { direction: 'input' }, sck: { direction: 'input' }, sdi: { direction: 'input', mayFloat: true } },
  parameters: { HOLD_FROM_RISING },
  assumptions: { holdEdge },
  attach(bench) {
    const frames = new SerialFrames(
      bench,
      { select: bench.pins.sl, clock: bench.pins.sck, data: bench.pins.sdi },
      { fewestBits: 1, isWhole: () => true },
    );
    let word = 0;
    frames.listen({
      onBit: (bit, index) => {
        word |= bit << index;
      },
      onEnd: (count) => bench.wrote(count, word),
    });
    addSerialTimingRules(bench, frames, {
      source: 'Table 1',
      period: ['fSCLK', 100_000],
      selectSetup: ['tLS', 10_000],
      selectHold: ['tLH', 10_000],
      dataSetup: ['tDS', 10_000],
      dataHold: ['tDH', 10_000],
      holdFrom: 'falling',
    });
  },
};

const frame = (options = {}, bits = [1, 0, 1, 1]) => new Sketch({ sl: 1, sck: 0, sdi: 0 }).serial(bits, options);

test('bits are taken on the rising edge', () => {
  expect(frame().judge(port).writes).toMatchObject([{ address: 4, value: 0b1101 }]);
});

test.each([
  ['fSCLK', 'periodPs', 100_000, 99_999],
  ['tLS', 'selectSetupPs', 10_000, 9_999],
  ['tLS', 'selectSetupPs', 10_000, 0],
  ['tLH', 'selectHoldPs', 10_000, 9_999],
  ['tLH', 'selectHoldPs', 10_000, 0],
  ['tDS', 'dataSetupPs', 10_000, 9_999],
  ['tDH', 'dataSetupPs', 190_000, 190_001],
])('%s holds with %s at %i and breaks at %i', (symbol, option, inside, outside) => {
  expect(brokenRules(frame({ [option]: inside }).judge(port))).toEqual([]);
  expect(brokenRules(frame({ [option]: outside }).judge(port))).toEqual([`port.${symbol}`]);
});

test('data that changes on the rising edge breaks the setup time', () => {
  expect(brokenRules(frame({ dataSetupPs: 0 }).judge(port))).toContain('port.tDS');
});

test.each([90_001, 150_000])('timed from the falling edge, the hold breaks with a setup of %i', (dataSetupPs) => {
  const parameters = { HOLD_FROM_RISING: 0 };
  expect(brokenRules(frame({ dataSetupPs: 90_000 }).judge(port, { parameters }))).toEqual([]);
  const [{ rule, measured }] = frame({ dataSetupPs }).judge(port, { parameters }).violations;
  expect([rule, measured]).toEqual(['port.tDH', 100_000 - dataSetupPs]);
});

test('an unknown bit is reported', () => {
  expect(brokenRules(frame({}, [1, X]).judge(port))).toEqual(['port.serialLevel']);
});

test('a capture that starts inside a frame leaves that frame out', () => {
  const judgement = frame().set(0, { sl: 0 }).judge(port, { resolutionPs: 1000 });
  expect(judgement.writes).toEqual([]);
  expect(judgement.notes[0]).toBe('The waveform starts with sl low; that serial frame is left out.');
});
