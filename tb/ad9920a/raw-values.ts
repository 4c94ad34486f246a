import { cdsCodes } from '../../src/chips/ad9920a/gains.js';
import { WORDS_OF } from '../../src/chips/ad9920a/memory.js';
import { MEMORY_BASE, memoryMaps, UNUSED } from '../../src/chips/ad9920a/memory-map.js';
import type { Parameters } from '../../src/chips/ad9920a/parameters.js';
import type { Field, Word } from '../../src/chips/common/register-map.js';
import type { Random } from '../../src/support/random.js';
import { HCLK_MODES } from './edges.js';

export const RAW_COUNTS = { VPATNUM: 3, SEQNUM: 6 };
const RAW_FIELDS = 3;

/** The usual least and greatest value of the fields that match, small enough to show in short lines and fields. */
// biome-ignore format: a table
const RANGES: readonly (readonly [name: RegExp, least: number, greatest: number])[] = [
  [/^HD(LEN|LASTLEN)/, 1, 48], [/^VDLEN/, 1, 9], [/^XV\d+TOG/, 0, 8], [/^(VSTART|VLEN|LASTREPLEN_[A-D])/, 0, 8],
  [/^VREP[A-D]/, 0, 5], [/^VPATSEL/, 0, 2], [/^SEQ\d/, 0, 5], [/^FIELD\d/, 0, 2], [/^CONCAT/, 0, 1],
  [/^HBLKSTART/, 0, 6], [/^HBLKEND/, 0, 50], [/^HBLK(LEN|REP)/, 0, 8], [/^HCLK_WIDTH/, 0, 3],
  [/^(HBLK|CLPOB|PBLK)TOG|^HDRISE/, 0, 20], [/^SUBCK(HP)?_TOG|_PIXEL/, 0, 12],
  [/^SCP|^SGACT|MASK(START|END)|^SUBCKNUM/, 0, 8], [/_LINE|^VDRISE|^SUBCKSUPPRESS|_MAX|MASK_NUM/, 0, 3],
  [/_FIELD|_DELAY|^UPDATE$/, 0, 2], [/^VGAGAIN/, 0, 300],
];
/** These would stop or hide everything else if they were often set. */
const SELDOM = /^(STANDBY|PREVENTUP|SWSYNC|DOUTDISABLE|MASK_[HV]D|SEQ_ALT|UPDATE$|GPO_FORCE|MULT_SWEEP)/;

/** Any value for a field, legal or not, weighted to those that show. */
export function rawValue(random: Random, { name, width }: Field, parameters: Parameters): number {
  const most = 2 ** width - 1;
  if (name === 'HCLKMODE') return random.pick(HCLK_MODES);
  if (name === 'CDSGAIN') return random.pick(cdsCodes(parameters));
  if (/^(OUT_CONTROL|TGCORE_RSTB)/.test(name)) return Number(random.chance(0.9));
  if (SELDOM.test(name) && random.chance(0.7)) return 0;
  const [, least, greatest] = RANGES.find(([pattern]) => pattern.test(name)) ?? [name, 0, most];
  if (least > 0 || greatest === most || width < 13 || random.chance(0.75)) return random.int(least, greatest);
  // A value with one high bit acts like a small one if the model drops that bit.
  return random.pick([0, most, UNUSED, random.int(0, greatest) + 2 ** random.int(5, width - 1)]);
}

/** A whole memory of such values, in the layout of RAW_COUNTS. */
export function rawMemory(random: Random, parameters: Parameters): Word[] {
  const maps = memoryMaps(parameters);
  const counts = { pattern: RAW_COUNTS.VPATNUM, sequence: RAW_COUNTS.SEQNUM, field: RAW_FIELDS };
  const words = (['pattern', 'sequence', 'field'] as const).flatMap((kind) =>
    Array.from({ length: counts[kind] }, (_, index) => {
      const values = Object.fromEntries(
        maps[kind].fields.map((field) => [field.name, rawValue(random, field, parameters)]),
      );
      for (const name of values.HBLK_MODE ? Object.keys(values) : []) {
        if (name.startsWith('HBLKTOG')) values[name] = random.int(0, UNUSED) & random.pick([0x333, UNUSED]);
      }
      // Past the last sequence lie lines of 16384 pixels.
      if (kind === 'sequence' && index === counts.sequence - 1) values.SEQ_ALT_INC = 0;
      const image = new Uint32Array(WORDS_OF[kind]);
      maps[kind].set(image, values);
      return [...image];
    }).flat(),
  );
  return words.map((value, index) => ({ address: MEMORY_BASE + index, value }));
}
