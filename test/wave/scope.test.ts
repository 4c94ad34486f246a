import { describe, expect, test } from 'vitest';
import { bindPins } from '../../src/wave/bind.js';
import { openWaveforms } from '../../src/wave/open.js';
import { scratchFolder } from '../support/scratch.js';
import { collect, openContent, read, show, traces } from './support.js';

const rows = (count, row) => Array.from({ length: count }, (_, index) => `${row(index)}\n`).join('');
const VOLTS = '0:0.02 10000:3.3 20000:-1.5';

// biome-ignore format: a table
test.each([
  ['Rigol, counted', 'CH1', 'X,CH1,Start,Increment,\r\nSequence,Volt,-3.0e-08,1.0e-08\r\n2,2.00e-02,\r\n3,3.30e+00,\r\n4,-1.50e+00,\r\n'],
  ['Rigol, with times', 'CH2', ',CH2\nSecond,Volt\n-9.9999999e-09,0.02, \n0,3.3, \n1.0000001e-08,-1.5, \n'],
  ['Rigol, with units in its titles', 'CH 1', 'X,CH 1 (V)\n-0.00000001,0.02\n0.00000000,3.30\n0.00000001,-1.50\n'],
  ['Rigol, with no column of times', 'CH1', 'CH1V,t0 =-1.0e-08, tInc = 1.0e-08,\n0.02,,\n3.3,,\n-1.5,,\n'],
  ['Keysight InfiniiVision', '1', 'x-axis,1\nsecond,Volt\n-10.0E-09,+20.0E-03\n+0.0E+00,+3.3E+00\n+10.0E-09,-1.5E+00'],
  ['Keysight Infiniium', 'CH1', 'Revision:,0\nPoints:,3\nXInc:,1E-08\nXOrg:,-1E-08\nXUnits:,second\nYUnits:,Volt\nData:,\n-1E-08,0.02\n0,3.3\n1E-08,-1.5\n'],
  ['Tektronix, settings above', 'CH3', 'Model,MDO\n\nHorizontal Units,s\nSample Interval,1e-08\nVertical Units,V\n,\nLabel,\nTIME,CH3\n-1e-08,0.02\n0,3.3\n1e-08,-1.5\n\n'],
  ['Tektronix, settings beside', 'CH2', 'Record Length,3,,-1e-08,0.02,\nSource,CH2,,0,3.3,\n,,,1e-08,-1.5,\n'],
  ['Siglent', 'CH4', 'Record Length,Analog:3\nHorizontal Units,us,,\nSource,CH4\nSecond,Volt\n-0.00000001,0.02\n 0.0,3.3,\n 0.00000001,-1.5,\n'],
  ['PicoScope in German', 'Kanal A', 'Zeit;Kanal A\n(us);(mV)\n\n-0,01;20,0\n0,00;3300,0\n0,01;-1500,0\n'],
  ['LeCroy', 'Ampl', 'LECROY,1,Waveform\nSegments,1,SegmentSize,3\nSegment,TrigTime,TimeSinceSegment1\n#1,01-Jan-2024 00:00:00,0\nTime,Ampl\n-1e-008,0.02\n0,3.3\n1e-008,-1.5\n'],
  ['Digilent', 'Channel 1', '#Digilent WaveForms\n#Sample rate: 1e+08Hz\n#Samples: 3\n\nTime (s),Channel 1 (V)\n-1e-08,0.02\n0,3.3\n1e-08,-1.5\n'],
  ['no titles at all', 'CH1', '-1e-08,0.02\n0,3.3\n1e-08,-1.5\n'],
  ['any table in millivolts', 'vdd', 'Time [ns],vdd [mV]\n-10,20\n0,3300\n10,-1500\n'],
])('reads %s', async (_, name, text) => {
  const waveform = await openContent(text);
  expect(waveform.originPs).toBe(-10_000);
  expect(waveform.resolutionPs).toBeCloseTo(10_000, 1);
  expect(await traces(waveform)).toEqual({ [name]: VOLTS });
});

test('empty cells are unknown, and logic channels stay logic', async () => {
  expect(await read('x-axis,1,D0-D7,2\nsecond,Volt,,Volt\n0,,,\n1e-9,1.5,+5,2\n2e-9,1.5,255,\n')).toEqual({
    1: '0:X 1000:1.5',
    'D[7:0]': '0:X 1000:5 2000:255',
    2: '0:X 1000:2 2000:X',
  });
});

test('times with too few digits are put back on their grid', async () => {
  const text = `TIME,CH1\n${rows(400, (row) => `${(1e-6 + row * 2e-9).toExponential(2)},${row / 2}`)}`;
  const { changes } = await collect((await openContent(text)).read());
  expect(changes.map(([timePs]) => timePs)).toEqual(changes.map((_, row) => 1e6 + row * 2000));
  expect(changes).toHaveLength(400);
});

test('each channel goes by its own column of times', async () => {
  const text = 'Time [ns],a,Time [us],b\n0,0,0,1\n10,1,0.015,0\n20,0,,\n';
  expect(await read(text)).toEqual({ a: '0:0 10000:1 20000:0', b: '0:1 15000:0' });
  const blocks = 'Record Length,2,,0,0.5,,Record Length,2,,-1e-9,1.5\nSource,CH1,,1e-9,2.5,,Source,CH2,,0,3.5\n';
  expect(await read(blocks)).toEqual({ CH1: '1000:0.5 2000:2.5 3000:X', CH2: '0:1.5 1000:3.5 2000:X' });
});

test('a file for each channel makes one capture', async () => {
  const file = (start) => `Segments,1,SegmentSize,2\nTime,Ampl\n${start}e-9,0.5\n${start + 1}e-9,1.5\n`;
  const folder = scratchFolder({ 'C1Trace0.csv': file(-2), 'h2.csv': file(-1), 'h1.csv': file(-1) });
  const waveform = await openWaveforms(['C1Trace0', 'h2', 'h1'].map((name) => `${folder}/${name}.csv`));
  const later = '1000:0.5 2000:1.5 3000:X';
  expect(await traces(waveform)).toEqual({ C1: '0:0.5 1000:1.5 2000:X', h2: later, h1: later });
});

// biome-ignore format: a table
test.each([
  ['a spectrum', 'x-axis,1\nHertz,Decibel\n0,-3.5\n1000,-4.5\n', 'it is a spectrum'],
  ['times whose unit was mangled', 'Time,A\n"(us)\nx",(V)\n0.0,0.5\n0.1,0.5\n0.2,0.5\n', "'Time' has no unit"],
  ['segments', 'Segments,2,SegmentSize,1\nTime,Ampl\n0,0.5\n0,0.5\n', 'holds 2 segments'],
  ['a missing row', 'X,CH1,Start,Increment\nSequence,Volt,0,1e-9\n0,0.5\n2,0.5\n', 'in:4: sample 1 should come next'],
  ['a count with no step', 'X,CH1\nSequence,Volt\n0,0.5\n1,0.5\n', 'give the sample rate'],
  ['a cut exponent', `X,CH1\nSecond,Volt\n${rows(9, (row) => `${row}e-9,${row}.50e-01`)}9e-9,9.50`, "'9.50' may be cut off"],
  ['a broken cell', 'X,CH1\nSecond,Volt\n0,0.5\n1e-9,#REF!\n', "in:4: '#REF!' under 'CH1' is not a number"],
  ['times that resume', 'Time [s],a,Time [s],b\n0,0,0,0\n1,1,,\n2,0,3,1\n', 'in:4: the times in column 3 go on'],
])('refuses %s', async (_, text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

describe('a pin from a trace', () => {
  async function cut(volts: (number | string)[], map: string, pin: object = {}) {
    const waveform = await openContent(
      `x-axis,1\nsecond,Volt\n${rows(volts.length, (row) => `${row}e-9,${volts[row]}`)}`,
    );
    const binding = bindPins(waveform, [{ pins: [{ name: 'p', width: 1, ...pin }], map: [`p=${map}`] }]);
    const { changes } = await collect(binding.read());
    return { edges: changes.map(show).join(' '), notes: binding.analog?.traces.notes };
  }
  const hold = (...levels) => levels.flatMap((level) => Array(10).fill(level));

  test('crosses between samples, and nests', async () => {
    expect((await cut(hold(0, 4, 0), 'above(CH1,1V)')).edges).toBe('0:0 9250:1 19750:0');
    expect((await cut(hold(0, 4, 0), '!above(1, 3000 mV)')).edges).toBe('0:1 9750:0 19250:1');
    const v2 = await cut(hold(-9, 0, 8), 'levels(above(CH1,-4.5V),above(CH1,4V))', { width: 2 });
    expect(v2.edges).toBe('0:0 9500:1 19500:2');
  });

  test('makes one edge of noise on a slope', async () => {
    const noisy = (level) => hold(level).map((volts, at) => volts + (at % 2 ? 0.1 : -0.1));
    const { edges } = await cut([...noisy(0), 1, 1.5, 1.9, 2.1, 1.9, 2.1, 2.5, 3, ...noisy(4)], 'above(CH1,2V)');
    expect(edges).toBe('0:0 13500:1');
  });

  test('finds its own thresholds, even for one short pulse, and says which', async () => {
    const { edges, notes } = await cut([...hold(...Array(200).fill(-9)), 0, 0, 0, 8, 8, -9], 'CH1', { width: 2 });
    expect(edges).toMatch(/^0:0 1999500:1 2002500:2 \d+:1 \d+:0$/);
    expect(notes).toEqual(['p: 1 is 0 at -9 V, 1 at 0 V, 2 at 8 V, so it is cut at -4.5 V and 4 V']);
  });

  test.each([
    ['noise at rest', [3.3, 3.1, 3.5, 3.2, 3.4, 3.3], {}, '0:1'],
    ['crosstalk at rest', [...hold(-9), -7.5, -10.5, -9], { nominal: [-9, 5] }, '0:0'],
    ['only the upper levels of three', hold(0, 8), { width: 2, nominal: [-9, 0, 8] }, '0:1 9500:2'],
    ['a logic signal', hold(0, 3.3), { width: 2, nominal: [-9, 0, 8] }, '0:0 9500:1'],
    ['an edge that is always sampled halfway', [...hold(0), 2, ...hold(4), 2, 0], { width: 2 }, '0:0 10000:1 21000:0'],
    ['samples over range, and empty ones at the ends', ['', ...hold(0, 4), '∞', ''], {}, '1000:0 10500:1'],
  ])('is not misled by %s', async (_, volts, pin, expected) => {
    expect((await cut(volts, 'CH1', pin)).edges).toBe(expected);
  });

  test.each([
    [hold(0, '', 4), 'CH1', 'has no samples from 10 ns to 20 ns'],
    [hold(0, 4), 'above(CH1)', 'takes a trace and a voltage'],
    [hold(0, 4), 'above(CH2,1V)', "no signal is named 'CH2'"],
  ])('refuses bad input %#', async (volts, map, message) => {
    await expect(cut(volts, map)).rejects.toThrow(message);
  });
});

test.each([
  ["PyMTL's prefix", '1 ns', '#0\nb0b0011 a\n#5\nb0b0100 a', '0:3 5000:4'],
  ["SimVision's timescale", '0.001fs', '#0\nb0 a\n#5000000000\nb1 a', '0:0 5000:1'],
])('a VCD with %s is read', async (_, timescale, body, n) => {
  expect(await read(`$timescale ${timescale} $end\n$var wire 4 a n $end\n$enddefinitions $end\n${body}\n`)).toEqual({
    n,
  });
});
