import { type FieldSpec, oneOf } from '../common/register-map.js';
import { LAST_COUNT } from './codes.js';
import { PULSES, type PulseName } from './pins.js';

export const INDEXES = [0, 1, 2, 3] as const;
type Index = (typeof INDEXES)[number];

type PulseFieldName =
  | `${PulseName}${'dir' | 'pol' | `tog${1 | 2}_${Index}` | `sptr${Index}` | `scp${Exclude<Index, 0>}`}`
  | `${Exclude<PulseName, 'hblk'>}spol${Index}`
  | `hblkmask${Index}`
  | 'hblkextmask';

interface Block {
  readonly address: number;
  /** Reset values: start polarity or mask level, and the two toggles. */
  readonly sequences: readonly (readonly [level: number, tog1: number, tog2: number])[];
  /** Reset values: first line and sequence. */
  readonly regions: readonly (readonly [scp: number, sptr: number])[];
}

const END = LAST_COUNT;
// biome-ignore format: a table
const BLOCKS: Record<PulseName, Block> = {
  clpdm: { address: 0x64, sequences: [[1, 44, 53], [1, 190, 214], [0, END, END], [1, END, END]],
           regions: [[0, 0], [END, 0], [END, 0], [END, 0]] },
  clpob: { address: 0x84, sequences: [[1, 14, 43], [1, 427, END], [0, END, END], [1, END, END]],
           regions: [[0, 3], [1, 1], [2, 0], [247, 3]] },
  hblk:  { address: 0xa4, sequences: [[1, 62, 397], [1, 56, 188], [0, END, END], [1, END, END]],
           regions: [[0, 0], [END, 0], [END, 0], [END, 0]] },
  pblk:  { address: 0xc5, sequences: [[1, 61, 426], [0, 426, END], [0, END, END], [1, END, END]],
           regions: [[0, 2], [1, 1], [2, 0], [247, 2]] },
};

/** As the register listing prints them. */
const MISPRINTS: Readonly<Record<string, readonly string[]>> = {
  clpobspol0: ['clpobpol0'],
  clpobspol1: ['clpobpol1'],
  hblktog2_0: ['hblkbtog2_0'],
  pblktog2_0: ['pblkbtog2_0'],
};

type Meaning = (value: number) => string;

export const activeLevel = oneOf('active low', 'active high');
const maskLevel = oneOf('H1 low', 'H1 high');

function numbered(unit: string): Meaning {
  return (value) => `${unit} ${value}`;
}

function fieldsOf(pulse: PulseName): [string, FieldSpec][] {
  const { sequences, regions } = BLOCKS[pulse];
  const fields: [string, FieldSpec][] = [];
  let { address } = BLOCKS[pulse];
  const add = (suffix: string, width: number, reset: number, what: string, meaning: Meaning): void => {
    const description = `${pulse.toUpperCase()} ${what}`;
    const aliases = MISPRINTS[pulse + suffix];
    fields.push([pulse + suffix, { address, width, reset, update: 'VD/HD', description, meaning, aliases }]);
    address += Math.ceil(width / 6);
  };

  add('dir', 1, 1, 'source', oneOf('internal', 'external'));
  add('pol', 1, 0, 'pin polarity', activeLevel);
  if (pulse === 'hblk') add('extmask', 1, 1, 'mask level in external mode', maskLevel);
  for (const [index, [level, tog1, tog2]] of sequences.entries()) {
    if (pulse === 'hblk') add(`mask${index}`, 1, level, `sequence ${index}: mask level`, maskLevel);
    else add(`spol${index}`, 1, level, `sequence ${index}: start level`, oneOf('starts active', 'starts inactive'));
    add(`tog1_${index}`, 12, tog1, `sequence ${index}: first toggle`, numbered('pixel'));
    add(`tog2_${index}`, 12, tog2, `sequence ${index}: second toggle`, numbered('pixel'));
  }
  for (const [index, [scp, sptr]] of regions.entries()) {
    if (index > 0) add(`scp${index}`, 12, scp, `region ${index}: first line`, numbered('line'));
    add(`sptr${index}`, 2, sptr, `region ${index}: sequence`, numbered('sequence'));
  }
  return fields;
}

export const pulseFields = Object.fromEntries(PULSES.flatMap(fieldsOf)) as Record<PulseFieldName, FieldSpec>;
