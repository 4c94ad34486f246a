import { gzipSync, strToU8, zipSync } from 'fflate';
import { isKnown, type Waveform } from '../../src/wave/stream.js';
import { type Frequency, hertz, SECOND } from '../../src/wave/time.js';

/** What a logic analyser saw. Sample 0 is at the capture's time 0. */
export interface SampledSignals {
  hz: number;
  samples: number;
  signals: { name: string; width: number }[];
  /** Sample 0 and each sample that differs from the one before. */
  rows: { sample: number; values: number[] }[];
}

interface SampleOptions {
  /** The signals to probe. Default: all. Of several with one name, the first is taken. */
  names?: readonly string[];
  /** Only signals directly in this scope, such as 'TOP.ad9849'. */
  scope?: string;
  /** When sample 0 is taken: a phase, or a start in mid-frame. */
  fromPs?: number;
  toPs?: number;
}

/** Samples a waveform as an analyser would: a change shows at the first sample at or after it; X and Z read as 0. */
export async function sampleWaveform(
  waveform: Pick<Waveform, 'signals' | 'read'>,
  rate: Frequency,
  { names, scope, fromPs = 0, toPs = Number.POSITIVE_INFINITY }: SampleOptions = {},
): Promise<SampledSignals> {
  const hz = hertz(rate);
  const probed = waveform.signals
    .filter((each) => each.kind === 'bits' && (names?.includes(each.name) ?? true))
    .filter((each) => scope === undefined || each.scope.join('.') === scope)
    .filter((each, index, all) => all.findIndex(({ name }) => name === each.name) === index);
  const sampleAt = (ps: number) => Math.max(0, Math.ceil(((ps - fromPs) * hz) / SECOND - 1e-9));
  const steps = [{ sample: 0, values: probed.map(() => 0) }];
  let endPs = 0;
  for await (const batch of waveform.read(new Set(probed.map(({ channel }) => channel)))) {
    for (let index = 0; index < batch.count && batch.times[index] <= toPs; index++) {
      const sample = sampleAt(batch.times[index]);
      if (sample > steps[steps.length - 1].sample) steps.push({ sample, values: [...steps[steps.length - 1].values] });
      const { values } = steps[steps.length - 1];
      probed.forEach(({ channel }, column) => {
        if (channel === batch.channels[index]) values[column] = isKnown(batch.values[index]) ? batch.values[index] : 0;
      });
    }
    endPs = Math.min(batch.untilPs, toPs);
    if (batch.untilPs > toPs) break;
  }
  const samples = Math.max(1, Math.floor(((endPs - fromPs) * hz) / SECOND + 1e-9) + 1);
  const rows = steps.filter(
    (step, index) =>
      step.sample < samples && (index === 0 || step.values.some((value, at) => value !== steps[index - 1].values[at])),
  );
  return { hz, samples, signals: probed.map(({ name, width }) => ({ name, width })), rows };
}

const bitsOf = (value: number, width: number) =>
  [...(value < 0 ? value + 2 ** width : value).toString(2).padStart(width, '0')].map(Number);
const bitNames = (name: string, width: number) =>
  width === 1 ? [name] : Array.from({ length: width }, (_, index) => `${name}[${width - 1 - index}]`);
const busName = ({ name, width }: SampledSignals['signals'][0], dots: string) =>
  width === 1 ? name : `${name}[${width - 1}${dots}0]`;
const hex = (value: number, width: number) =>
  (value < 0 ? value + 2 ** width : value).toString(16).padStart(Math.ceil(width / 4), '0');

/** A bench analyser has one channel for each bit. */
function asBits(capture: SampledSignals): SampledSignals {
  const { signals, rows } = capture;
  return {
    ...capture,
    signals: signals.flatMap(({ name, width }) => bitNames(name, width).map((bit) => ({ name: bit, width: 1 }))),
    rows: rows.map(({ sample, values }) => ({
      sample,
      values: values.flatMap((v, at) => bitsOf(v, signals[at].width)),
    })),
  };
}

/** A line for each sample: what `start` makes of its number, then its cells. */
function everySample(
  { rows, samples }: SampledSignals,
  cells: (values: number[]) => string,
  start = (_: number) => '',
) {
  const lines: string[] = [];
  rows.forEach(({ sample, values }, index) => {
    const text = cells(values);
    for (let at = sample; at < (rows[index + 1]?.sample ?? samples); at++) lines.push(start(at) + text);
  });
  return lines.join('');
}

/** A line for each change, and one for the last sample. */
function changeList(
  capture: SampledSignals,
  head: string,
  separator: string,
  time: (seconds: number) => string,
  end = '\n',
) {
  const { signals, rows, samples, hz } = asBits(capture);
  const last = rows[rows.length - 1];
  const all = last.sample < samples - 1 ? [...rows, { ...last, sample: samples - 1 }] : rows;
  const lines = all.map(({ sample, values }) => [time(sample / hz), ...values].join(separator));
  return [[head, ...signals.map(({ name }) => name)].join(separator), ...lines, ''].join(end);
}

function sigrokSession(capture: SampledSignals): Uint8Array {
  const { signals, rows, samples, hz } = asBits(capture);
  const unit = Math.ceil(signals.length / 8);
  const data = Buffer.alloc(samples * unit);
  rows.forEach(({ sample, values }, index) => {
    const word = Buffer.alloc(unit);
    values.forEach((value, bit) => {
      word[bit >> 3] |= value << (bit & 7);
    });
    data.fill(word, sample * unit, (rows[index + 1]?.sample ?? samples) * unit);
  });
  const probes = signals.map(({ name }, index) => `probe${index + 1}=${name}\n`).join('');
  const metadata = `[global]\n\n[device 1]\ncapturefile=logic-1\nsamplerate=${hz / 1e6} MHz\n${probes}unitsize=${unit}\n`;
  const files: Record<string, Uint8Array> = { version: strToU8('2'), metadata: strToU8(metadata) };
  const size = unit << 20;
  for (let at = 0; at < data.length; at += size) files[`logic-1-${at / size + 1}`] = data.subarray(at, at + size);
  return zipSync(files, { level: 1 });
}

function sigrokVcd(capture: SampledSignals): string {
  const { signals, rows, samples, hz } = asBits(capture);
  const id = (index: number) => (index < 94 ? '' : '!') + String.fromCharCode(33 + (index % 94));
  const time = (sample: number) => `#${Math.round((sample * 1e10) / hz)}`;
  const changes = (values: number[], before?: number[]) =>
    values.map((value, at) => (value === before?.[at] ? '' : ` ${value}${id(at)}`)).join('');
  return [
    '$version libsigrok 0.5.2 $end',
    `$comment\n  Acquisition with ${signals.length}/${signals.length} channels at ${hz / 1e6} MHz\n$end`,
    '$timescale 100 ps $end\n$scope module libsigrok $end',
    ...signals.map(({ name }, index) => `$var wire 1 ${id(index)} ${name} $end`),
    '$upscope $end\n$enddefinitions $end',
    ...rows.map(({ sample, values }, index) => time(sample) + changes(values, rows[index - 1]?.values)),
    `${time(samples)}\n`,
  ].join('\n');
}

function sigrokCsv(capture: SampledSignals): string {
  const bits = asBits(capture);
  const names = bits.signals.map(({ name }) => name);
  return (
    `; CSV generated by libsigrok 0.5.2\n; Channels (${names.length}/${names.length}): ${names.join(', ')}\n` +
    `; Samplerate: ${capture.hz / 1e6} MHz\n${names.map(() => 'logic')}\n${everySample(bits, (values) => `${values}\n`)}`
  );
}

function vivadoIla(capture: SampledSignals): string {
  const { signals } = capture;
  const cells = (values: number[]) => `${values.map((value, at) => hex(value, signals[at].width))}\n`;
  return (
    `Sample in Buffer,Sample in Window,TRIGGER,${signals.map((signal) => `top/u_ila/${busName(signal, ':')}`)}\n` +
    `Radix - UNSIGNED,UNSIGNED,UNSIGNED,${signals.map(() => 'HEX')}\n` +
    everySample(capture, cells, (sample) => `${sample},${sample},${Number(sample === 0)},`)
  );
}

/** Its first row is all X, so sample 0 is lost. */
function signalTap(capture: SampledSignals): string {
  const signals = capture.signals.map(({ name, width }) => ({ name: `camera:u0|${name}`, width }));
  const members = (signal: SampledSignals['signals'][0]) =>
    signal.width > 1 ? bitNames(signal.name, signal.width) : [];
  const groups = signals.filter(({ width }) => width > 1);
  const titles = signals.flatMap((signal) => [busName(signal, '..'), ...members(signal)]);
  const cellsOf = (value: number, width: number) => [hex(value, width), ...(width > 1 ? bitsOf(value, width) : [])];
  const cells = (values: number[]) => `${values.flatMap((v, at) => cellsOf(v, signals[at].width)).join(', ')}, \n`;
  const rows = everySample(capture, cells, (sample) => `${sample}, `);
  return (
    `Groups:\n${groups.map((bus) => `${busName(bus, '..')} =, ${members(bus).join(', ')},  hex\n`).join('')}\n` +
    `Data:\ntime unit: s, ${titles.join(', ')}, \n0, ${titles.map(() => 'X').join(', ')}, \n` +
    rows.slice(rows.indexOf('\n') + 1)
  );
}

function ikalogicTime(seconds: number): string {
  const [unit, decimals] = seconds >= 1e-3 ? ['ms', 6] : seconds >= 1e-6 ? ['us', 3] : ['ns', 0];
  return `${(seconds * 10 ** (9 - decimals)).toFixed(decimals).replace(/(\.\d{3})(?=\d)/, '$1 ')} ${unit}`;
}

interface CaptureFormat {
  /** A name for the file. */
  file: string;
  /** Whether the file states its rate, only shows it in its times, or needs --rate. */
  rate: 'stated' | 'inferred' | 'needed';
  write(capture: SampledSignals): string | Uint8Array;
}

// biome-ignore format: a table
export const CAPTURE_FORMATS: Record<string, CaptureFormat> = {
  'sigrok session': { file: 'capture.sr', rate: 'stated', write: sigrokSession },
  'sigrok VCD': { file: 'capture.vcd', rate: 'stated', write: sigrokVcd },
  'gzipped VCD': { file: 'capture.vcd.gz', rate: 'stated', write: (c) => gzipSync(strToU8(sigrokVcd(c)), { level: 1 }) },
  'sigrok CSV': { file: 'sigrok.csv', rate: 'stated', write: sigrokCsv },
  'Saleae Logic 1': { file: 'logic1.csv', rate: 'inferred', write: (c) => changeList(c, 'Time[s]', ', ', (s) => s.toFixed(15)) },
  'Saleae Logic 2': { file: 'digital.csv', rate: 'inferred', write: (c) => changeList(c, 'Time [s]', ',', (s) => s.toFixed(9)) },
  Kingst: { file: 'kingst.csv', rate: 'inferred', write: (c) => changeList(c, 'Time[s]', ', ', (s) => s.toFixed(9), '\r\n') },
  Ikalogic: { file: 'ikalogic.csv', rate: 'inferred', write: (c) => changeList(c, 'Times', ';', ikalogicTime, '\r\n') },
  DSView: {
    file: 'dsview.csv',
    rate: 'stated',
    write: (c) => `; CSV, generated by libsigrok4DSL 0.2.0\n; Sample rate: ${c.hz / 1e6} MHz\n${changeList(c, 'Time(s)', ',', (s) => String(Number(s.toPrecision(15))))}`,
  },
  'Vivado ILA': { file: 'iladata.csv', rate: 'needed', write: vivadoIla },
  SignalTap: { file: 'signaltap.csv', rate: 'needed', write: signalTap },
};
