import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { execa } from 'execa';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openWaveform } from '../../src/wave/open.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { openContent, read, traces, vcd } from './support.js';

const TEXT = vcd('t {, a !, d[3:0] " 4, }', '#0\n0!\nbx "\n#5\n1!\nb101 "\n#9');
const TRACES = { 't.a': '0:0 5:1', 't.d[3:0]': '0:X 5:5' };

describe('gzip', () => {
  test('is told from the content', async () => {
    expect(await traces(await openWaveform(scratchFile('plain.txt', gzipSync(TEXT))))).toEqual(TRACES);
  });

  test('that is cut anywhere is refused', async () => {
    const bytes = gzipSync(TEXT);
    for (let size = 2; size < bytes.length; size++) {
      await expect(read(bytes.subarray(0, size))).rejects.toThrow(/^in: the gzip data is damaged or cut off/);
    }
  });

  test('that inflates out of all proportion is refused', async () => {
    const filler = gzipSync(Buffer.alloc(8 << 20, '\n'));
    const bomb = Buffer.concat([gzipSync(TEXT), ...Array(200).fill(filler)]);
    await expect(read(bomb)).rejects.toThrow('unzips to more than the limit of 500 times its size');
  });
});

describe('FST', () => {
  async function fst(...flags: string[]) {
    const folder = scratchFolder({ 'a.vcd': TEXT });
    await execa('vcd2fst', [...flags, 'a.vcd', 'a.fst'], { cwd: folder });
    return join(folder, 'a.fst');
  }

  test('is read from a file, from a pipe, and when packed whole', async () => {
    const path = await fst();
    expect(await traces(await openWaveform(path))).toEqual(TRACES);
    expect(await read(readFileSync(path))).toEqual(TRACES);
    expect(await traces(await openWaveform(await fst('-c')))).toEqual(TRACES);
  });

  test('that is cut anywhere is refused', async () => {
    const bytes = readFileSync(await fst());
    for (let size = bytes.length - 1; size > 9; size -= size > 330 ? 1 : 40) {
      await expect(read(bytes.subarray(0, size))).rejects.toThrow(/^in: the FST file is damaged or cut off/);
    }
  });

  test('that fst2vcd cannot unpack is refused', async () => {
    const bytes = readFileSync(await fst('-c')).fill(7, 30);
    await expect(read(bytes)).rejects.toThrow(/^in: the FST file is damaged or cut off \(fst2vcd: /);
  });

  test('says what to install', async () => {
    const path = await fst();
    vi.stubEnv('PATH', scratchFolder());
    onTestFinished(() => void vi.unstubAllEnvs());
    await expect(openWaveform(path)).rejects.toThrow(/fst2vcd, which is not on the PATH: install GTKWave/);
  });
});

describe('a sigrok session', () => {
  const DEVICE = 'capturefile=logic-1\nsamplerate=1 MHz\nunitsize=1\nprobe1=a\n';
  const session = (device: string, members: Record<string, number[] | Uint8Array>, version = '2') =>
    Buffer.from(
      zipSync(
        {
          version: strToU8(version),
          metadata: strToU8(`[global]\n[device 1]\n${device}`),
          ...Object.fromEntries(Object.entries(members).map(([name, bytes]) => [name, Uint8Array.from(bytes)])),
        },
        { level: 0 },
      ),
    );
  const simple = session(DEVICE, { 'logic-1-1': [0, 1, 0xaa, 0xbb] });

  test('of version 1, with spaces around its keys', async () => {
    const bytes = session(DEVICE.replaceAll('=', ' = '), { 'logic-1': [1, 1, 0] }, '1');
    expect(await read(bytes)).toEqual({ a: '0:1 2000000:0' });
  });

  test('with sparse probes, and samples that straddle members in numeric order', async () => {
    const samples = [0, 0, 0, 2, 0, 2, 4, 2, 4, 0, 0, 0];
    const members = Object.fromEntries(samples.map((byte, index) => [`logic-1-${index + 1}`, [byte]]).sort());
    const bytes = session('samplerate=1 GHz\nunitsize=2\nprobe3=\\sCS#\nprobe10=d[1]\n', members);
    expect(await read(bytes)).toEqual({ 'CS#': '0:0 3000:1 5000:0', 'd[1]': '0:0 1000:1 4000:0' });
  });

  test('with an analog channel', async () => {
    const volts = new Uint8Array(Float32Array.of(0.5, 0.5, -2).buffer);
    const bytes = session(`${DEVICE}analog2=v\n`, { 'logic-1-1': [0, 1, 1], 'analog-1-2-1': volts });
    expect(await read(bytes)).toEqual({ a: '0:0 1000000:1', v: '0:0.5 2000000:-2' });
  });

  test('with a wrong rate takes --rate', async () => {
    const bytes = session(DEVICE.replace('1 MHz', '5 Hz'), { 'logic-1-1': [0, 1] });
    const waveform = await openContent(bytes);
    await waveform.close();
    expect(waveform.notes?.[0]).toContain('only 5 Hz');
    expect(await read(bytes, { rate: '5 MHz' })).toEqual({ a: '0:0 200000:1' });
  });

  const flipped = Buffer.from(simple);
  flipped[flipped.indexOf(Buffer.of(0xaa, 0xbb))] = 0;
  // The central directory claims 4 GB for each deflated member.
  const huge = Buffer.from(zipSync(Object.fromEntries([...'abcde'].map((name) => [name, new Uint8Array(99)]))));
  for (let at = huge.indexOf('PK\x01\x02'); at >= 0; at = huge.indexOf('PK\x01\x02', at + 1))
    huge.writeUInt32LE(4e9, at + 24);

  test.each([
    ['no rate', session(DEVICE.replace(/samplerate.*\n/, ''), { 'logic-1': [0] }), /has no time base/],
    ['a missing member', session(DEVICE, { 'logic-1-1': [0], 'logic-1-3': [0] }), /it has no 'logic-1-2'/],
    ['no samples', session(DEVICE, {}), /holds no samples/],
    [
      'half a sample',
      session(DEVICE.replace('unitsize=1', 'unitsize=2'), { 'logic-1': [0] }),
      /cut off inside a sample/,
    ],
    ['a probe beyond the sample', session(`${DEVICE}probe9=b\n`, { 'logic-1': [0] }), /probe9 does not fit/],
    ['a later version', session(DEVICE, { 'logic-1': [0] }, '3'), /version '3', not 1 or 2/],
    ['a cut', simple.subarray(0, -30), /ZIP archive is damaged or cut off/],
    ['a changed byte', flipped, /wrong checksum in logic-1-1/],
    ['too great a size', huge, /unzips to 20000000000 bytes, over the limit/],
    ['a workbook in its place', zipSync({ '[Content_Types].xml': strToU8('') }), /workbook: save it as CSV/],
  ])('is refused for %s', async (_, bytes, message) => {
    await expect(read(bytes)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  });
});
