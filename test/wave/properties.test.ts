import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/support/errors.js';
import { BatchBuilder } from '../../src/wave/batch.js';
import { bindPins } from '../../src/wave/bind.js';
import { type SignalInfo, X, Z } from '../../src/wave/stream.js';
import { type VcdContent, vcdText } from '../../src/wave/vcd-writer.js';
import { CAPTURE_FORMATS, type SampledSignals, sampleWaveform } from '../support/sampled-formats.js';
import { type Change, collect, openContent, vcd } from './support.js';

const seed = 20_260_101;
const chunkSizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 8 });
const name = fc.stringMatching(/^[a-z][a-z0-9_$#]{0,5}$/);

function level({ kind, width }: SignalInfo): fc.Arbitrary<[number, string?]> {
  if (kind === 'real') return fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => [value]);
  if (kind === 'string') return name.map((text) => [X, text]);
  const known = fc.integer({ min: 0, max: 2 ** Math.min(width, 53) - 1 });
  const plain = fc.oneof(known, known, fc.constantFrom(X, Z)).map((value): [number] => [value]);
  if (width < 2) return plain;
  const digits = fc.array(fc.constantFrom(...'01xz'), { minLength: width - 2, maxLength: width - 2 });
  return fc.oneof(
    plain,
    plain,
    digits.map((rest): [number, string] => [X, `${rest.join('')}0z`]),
  );
}

const signals = fc
  .array(
    fc.record({
      name,
      scope: fc.array(fc.constantFrom('top', 'u0', 'u1'), { maxLength: 3 }),
      width: fc.constantFrom(1, 1, 2, 12, 32, 53, 70),
      kind: fc.constantFrom(...(['bits', 'bits', 'bits', 'real', 'string'] as const)),
    }),
    { minLength: 1, maxLength: 120, size: 'medium' },
  )
  .map((all) => all.map((signal, channel): SignalInfo => ({ ...signal, channel })));

const waves = signals.chain((all) => {
  const gap = fc.constantFrom(0, 0, 1, 7, 33_333, 2 ** 33);
  const step = fc.nat(all.length - 1).chain((channel) => fc.tuple(gap, fc.constant(channel), level(all[channel])));
  return fc.tuple(fc.array(step, { size: 'medium' }), gap).map(([steps, tail]) => {
    let timePs = 0;
    const changes = steps.map(([after, channel, value]): Change => {
      timePs += after;
      return [timePs, channel, ...value];
    });
    return { signals: all, changes, endPs: timePs + tail };
  });
});

async function written(
  wave: { signals: SignalInfo[]; changes: Change[]; endPs: number },
  more: Partial<VcdContent> = {},
) {
  async function* read() {
    const batch = new BatchBuilder(1);
    for (const change of wave.changes) batch.push(...change);
    yield batch.take(wave.endPs);
  }
  let text = '';
  for await (const piece of vcdText({ signals: wave.signals, resolutionPs: 0, read, ...more })) text += piece;
  return text;
}

const readAll = async (...args: Parameters<typeof openContent>) => collect((await openContent(...args)).read());

function expectRefusal(error: unknown) {
  expect(error).toBeInstanceOf(InputError);
}

/** What is left of a cut file is refused, or is a true beginning of the whole. */
async function expectNoMisread(bytes: Uint8Array, size: number, whole: Change[], rate?: number) {
  const part = await readAll(bytes.subarray(0, size), { rate }).catch(expectRefusal);
  if (part) expect(part.changes).toEqual(whole.slice(0, part.changes.length));
}

describe('VCD', () => {
  test('what is written is read back, wherever the chunks divide', async () => {
    const property = fc.asyncProperty(waves, chunkSizes, fc.nat(), async (wave, sizes, resolution) => {
      const waveform = await openContent(await written(wave, { resolutionPs: resolution / 3 }), {}, sizes);
      expect(waveform.signals).toEqual(wave.signals);
      expect(waveform.resolutionPs).toBe(resolution / 3);
      expect(await collect(waveform.read())).toEqual({ changes: wave.changes, endPs: wave.endPs });
    });
    await fc.assert(property, { seed, numRuns: 120 });
  });

  test('our own file, cut at any byte before its last, is refused', async () => {
    for (const wave of fc
      .sample(waves, { seed, numRuns: 30 })
      .filter((each) => each.signals.length < 8)
      .slice(0, 2)) {
      const bytes = Buffer.from(await written(wave));
      for (let size = 0; size < bytes.length - 1; size++) {
        await expect(readAll(bytes.subarray(0, size))).rejects.toBeInstanceOf(InputError);
      }
    }
    expect.hasAssertions();
  });

  test("another tool's file, cut at any byte, is never misread", async () => {
    const body = '#0\n$dumpvars\n0!\n0!!\nb0 "\n$end\n#9\n1!!\nb1011 "!\n#95\n1!\nb110 "\n$comment c $end\n#950\n0!!';
    const bytes = Buffer.from(vcd('a !, b !!, c " 4, d "! 4', body));
    const { changes } = await readAll(bytes);
    expect(changes).toHaveLength(8);
    for (let size = 0; size < bytes.length; size++) await expectNoMisread(bytes, size, changes);
  });
});

const PINS = [
  { name: 'sck', width: 1 },
  { name: 'sl', width: 1 },
  { name: 'd', width: 10 },
];

const captures = fc
  .tuple(
    fc.constantFrom(24e6, 100e6, 500e6),
    fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(1), fc.nat(1023)), { minLength: 12, maxLength: 40 }),
  )
  .map(([hz, steps]): SampledSignals => {
    let sample = 0;
    const rows = steps.map(([gap, sl, d], index) => {
      sample += index === 0 ? 0 : index === 1 ? gap + 1 : gap;
      return { sample, values: [index & 1, sl, d] };
    });
    return { hz, samples: sample + 3, signals: PINS, rows };
  });

describe.each(Object.entries(CAPTURE_FORMATS))('%s', (title, format) => {
  const rateOf = ({ hz }: SampledSignals) => (format.rate === 'needed' ? hz : undefined);

  test('gives back each pin at each sample, wherever the chunks divide', async () => {
    const property = fc.asyncProperty(captures, chunkSizes, async (capture, sizes) => {
      const periodPs = 1e12 / capture.hz;
      const waveform = await openContent(format.write(capture), { rate: rateOf(capture) }, sizes);
      const { changes } = await collect(bindPins(waveform, [{ pins: PINS }]).read());
      // SignalTap's first sample is X, and its values start one later.
      const known = changes.filter((change) => change[2] !== X);
      const sampled = known.map(([timePs, pin, value]) => {
        expect(Math.abs(timePs - Math.round(timePs / periodPs) * periodPs)).toBeLessThanOrEqual(500);
        const sample = Math.round(timePs / periodPs);
        return [title === 'SignalTap' && sample === 1 ? 0 : sample, pin, value];
      });
      const expected = capture.rows.flatMap(({ sample, values }, row) =>
        values.flatMap((value, pin) => (value === capture.rows[row - 1]?.values[pin] ? [] : [[sample, pin, value]])),
      );
      expect(sampled.sort((a, b) => a[0] - b[0] || a[1] - b[1])).toEqual(expected);
      // Never finer than the truth, and coarser only by the rounding of the times.
      expect(waveform.resolutionPs).toBeGreaterThanOrEqual(periodPs - 1e-6);
      if (format.rate !== 'inferred') expect(waveform.resolutionPs).toBeLessThanOrEqual(periodPs + 100);
    });
    await fc.assert(property, { seed, numRuns: 15 });
  });

  test('cut or changed at any byte, is refused or read without a crash', async () => {
    const property = fc.asyncProperty(captures, fc.nat(), fc.nat(255), async (capture, place, byte) => {
      const bytes = Buffer.from(format.write(capture));
      const { changes } = await readAll(bytes, { rate: rateOf(capture) });
      await expectNoMisread(bytes, place % bytes.length, changes, rateOf(capture));
      bytes[place % bytes.length] = byte;
      await readAll(bytes, { rate: rateOf(capture) }).catch(expectRefusal);
    });
    await fc.assert(property, { seed, numRuns: 30 });
  });
});

test('the sampler shows a change at the first sample at or after it, and misses a short pulse', async () => {
  const waveform = await openContent(vcd('a !', '#0\nx!\n#1000\n1!\n#2100\n0!\n#2200\n1!\n#3001\n0!\n#5500'));
  const { rows, samples } = await sampleWaveform(waveform, '1 GHz');
  expect([rows.map(({ sample, values }) => `${sample}:${values}`), samples]).toEqual([['0:0', '1:1', '4:0'], 6]);
});
