import { Memory, type Sequence } from '../../src/chips/ad9920a/memory.js';
import { UNUSED } from '../../src/chips/ad9920a/memory-map.js';
import type { Parameters } from '../../src/chips/ad9920a/parameters.js';
import { type Line, Regions } from '../../src/chips/ad9920a/regions.js';
import type { RegisterBank, Settings } from '../../src/chips/ad9920a/register-bank.js';

/** A slave's line goes on for so long after its last toggle, and its field for so long after its last region starts. */
const SPARE = { pixels: 32, lines: 10 };

function largest(values: Readonly<Record<string, number>>, names: RegExp): number {
  return Math.max(
    0,
    ...Object.keys(values).map((name) => (names.test(name) && values[name] !== UNUSED ? values[name] : 0)),
  );
}

/** The length of a slave's line: as programmed, or enough to reach every toggle. */
function reachOf({ values, patterns }: Sequence): number {
  const vertical = largest(values, /^VSTART/) + largest(values, /^VLEN/) * largest(values, /^VREP[A-D]/);
  const toggles = [largest(values, /TOG|^HBLKEND/), ...patterns.map((pattern) => largest(pattern.values, /TOG/))];
  return Math.max(SPARE.pixels, largest(values, /^HDLEN/) || Math.max(vertical, ...toggles) + SPARE.pixels);
}

/** How many fields show all that is programmed: the cycle, and the count of each field counter that is started. */
export function fieldsToShow(settings: Settings): number {
  const counts = (['PRIMARY', 'SECOND'] as const).map((name) =>
    settings[`${name}_ACTION`] >= 1 && settings[`${name}_ACTION`] <= 4
      ? settings[`${name}_MAX`] + settings[`${name}_DELAY`]
      : 0,
  );
  // The outputs wait for line UPDATE, so the first field is not whole.
  return Math.max(1, settings.FIELDNUM, ...counts) + (settings.UPDATE > 0 ? 1 : 0);
}

/** For each field in turn, for ever: the pixels of each of its lines. */
export function* fieldsOf(bank: RegisterBank, parameters: Parameters): Generator<number[], never> {
  const settings = bank.latest;
  const regions = new Regions({ parameters, cover() {}, relyOn() {} }, new Memory(bank, parameters));
  const reaches = new Map<Sequence, number>();
  const pixelsOf = ({ length, program: { sequence } }: Line): number => {
    if (settings.MASTER) return length;
    const pixels = reaches.get(sequence) ?? reachOf(sequence);
    reaches.set(sequence, pixels);
    return pixels;
  };
  for (let line: Line | undefined; ; ) {
    line = regions.startField(settings, line);
    const { values } = line.field;
    const lastInUse = Math.max(largest(values, /^SCP|^SGACT/), settings.UPDATE);
    const lines = values.VDLEN || (settings.MASTER ? UNUSED + 1 : lastInUse + SPARE.lines);
    const lengths = [pixelsOf(line)];
    while (lengths.length < lines) {
      line = regions.startLine(lengths.length, line);
      lengths.push(pixelsOf(line));
    }
    yield lengths;
  }
}
