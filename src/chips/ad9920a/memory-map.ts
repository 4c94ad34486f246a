import { RegisterMap } from '../common/register-map.js';
import { family, half, makers, oneOf, type Spec, UNMODELLED, withoutClashes } from './field-specs.js';
import { DEFAULT_PARAMETERS, type Parameters } from './parameters.js';

export const MEMORY_BASE = 0x400;
export const MEMORY_END = 0x1000;
export const PATTERN_WORDS = 48;
export const SEQUENCE_WORDS = 40;
export const FIELD_WORDS = 16;
/** A 13-bit toggle, line or start position that is not used. */
export const UNUSED = 8191;

export const GROUPS = ['A', 'B', 'C', 'D'] as const;
export const XV_NUMBERS = Array.from({ length: 24 }, (_, index) => index + 1);
const SIX = [1, 2, 3, 4, 5, 6] as const;
const REGIONS = [0, 1, 2, 3, 4, 5, 6, 7, 8] as const;
const MASKS = [1, 2, 3] as const;

/** How many patterns and sequences the memory holds: VPATNUM and SEQNUM. */
export interface Counts {
  readonly patterns: number;
  readonly sequences: number;
}

export function patternAddress(index: number): number {
  return MEMORY_BASE + index * PATTERN_WORDS;
}

export function sequenceAddress(counts: Counts, index: number): number {
  return patternAddress(counts.patterns) + index * SEQUENCE_WORDS;
}

export function fieldAddress(counts: Counts, index: number): number {
  return sequenceAddress(counts, counts.sequences) + index * FIELD_WORDS;
}

function patternFields({ PATTERN_XV_STRIDE, PATTERN_TOG3_WORD }: Parameters): Record<string, Spec> {
  const { sibling, assumed } = makers('SCP');
  const toggles = XV_NUMBERS.flatMap((xv) => [1, 2, 3, 4].map((toggle) => ({ xv, toggle })));
  return family(toggles, ({ xv, toggle }) => {
    const [make, word] = toggle < 3 ? [sibling, 0] : [assumed, PATTERN_TOG3_WORD];
    const place = half(word + PATTERN_XV_STRIDE * (xv - 1), (toggle - 1) % 2);
    return [`XV${xv}TOG${toggle}`, make(place, `Toggle ${toggle} of XV${xv}`)];
  });
}

function verticalFields(parameters: Parameters): Record<string, Spec> {
  const { datasheet, sibling, assumed } = makers('SCP');
  const laterGroups = [
    ['B', 0x0d, sibling],
    ['C', parameters.SEQ_GROUP_C_WORD, assumed],
    ['D', parameters.SEQ_GROUP_D_WORD, assumed],
  ] as const;
  return {
    HOLD: assumed([0x00, parameters.SEQ_HOLD_LSB, 4], 'Hold groups A to D', UNMODELLED),
    VSEQALT_EN: datasheet([0x00, 6, 1], 'Join the groups in any order', UNMODELLED),
    CONCAT_GRP: datasheet([0x00, 10, 4], '1 merges the toggles of the four groups; 2 to 15 are test modes'),
    VREP_MODE: assumed([0x00, parameters.SEQ_VREP_MODE_LSB, 2], 'Repeat counts alternate over n + 1 lines'),
    LASTREPLEN_EN: datasheet([0x00, 16, 4], 'The last repeat of groups A to D has its own length'),
    HDLENE: sibling([0x01, 0, 14], 'Pixels in an even line'),
    HDLENO: sibling([0x02, 0, 14], 'Pixels in an odd line'),
    VSGPATSEL: datasheet([0x03, 0, 24], 'For each sensor gate, 0: toggles 1 and 2; 1: toggles 3 and 4'),
    ...family(GROUPS, (g, index) => [`LASTREPLEN_${g}`, sibling(half(0x04, index), `Last repeat of group ${g}`)]),
    VPOL: sibling([0x06, 0, 24], 'Start levels of XV1 to XV24'),
    GROUPSEL_0: sibling([0x07, 0, 24], 'Groups of XV1 to XV12, two bits each'),
    GROUPSEL_1: sibling([0x08, 0, 24], 'Groups of XV13 to XV24, two bits each'),
    ...family(GROUPS, (g, index) => [`VPATSEL${g}`, sibling([0x09, 5 * index, 5], `Pattern of group ${g}`)]),
    SEQ_ALT_INC: datasheet([0x09, 20, 1], 'The next line uses the next sequence'),
    SEQ_ALT_RST: datasheet([0x09, 21, 1], 'The next line uses the sequence of the region'),
    VSTARTA: sibling(half(0x0a, 0), 'Start of group A'),
    VLENA: sibling(half(0x0a, 1), 'Length of one repeat of group A'),
    ...family([1, 2, 3, 4], (n, index) => [`VREPA_${n}`, sibling(half(0x0b, index), `Repeat count ${n} of group A`)]),
    ...family(laterGroups, ([g, at, make]) => [`VSTART${g}`, make(half(at, 0), `Start of group ${g}`)]),
    ...family(laterGroups, ([g, at, make]) => [`VLEN${g}`, make(half(at, 1), `Length of one repeat of group ${g}`)]),
    ...family(laterGroups, ([g, at, make]) => [`VREP${g}_ODD`, make(half(at, 2), `Odd-line repeats of group ${g}`)]),
    ...family(laterGroups, ([g, at, make]) => [`VREP${g}_EVEN`, make(half(at, 3), `Even-line repeats of group ${g}`)]),
    ...family([1, 2, 3, 4], (n) => [`FREEZE${n}`, assumed(half(0x12 + n, 0), 'Acts only when a hold is enabled')]),
    ...family([1, 2, 3, 4], (n) => [`RESUME${n}`, assumed(half(0x12 + n, 1), 'Acts only when a hold is enabled')]),
    FREEZE_EN: sibling([0x20, 13, 15], 'FREEZE and RESUME enables', UNMODELLED),
  };
}

function horizontalFields(parameters: Parameters): Record<string, Spec> {
  const { datasheet, sibling, assumed } = makers('SCP');
  const { SEQ_HBLK_ODD_WORD: odd, SEQ_HBLK_EVEN_WORD: even } = parameters;
  return {
    CLPOBPOL: sibling([0x00, 0, 1], 'Start level of CLPOB'),
    PBLKPOL: sibling([0x00, 1, 1], 'Start level of PBLK'),
    HBLK_MODE: assumed([0x00, parameters.SEQ_HBLK_MODE_LSB, 1], 'HBLK mode'),
    HBLKSTART: sibling(half(0x17, 0), 'First pixel of the HBLK interval'),
    HBLKEND: sibling(half(0x17, 1), 'First pixel after the HBLK interval'),
    HBLKLEN: sibling(half(0x18, 0), 'Length of one HBLK repeat'),
    HBLKREP: sibling([0x18, 13, 8], 'Number of HBLK repeats'),
    HBLKMASK: datasheet([0x18, 21, 4], 'Levels of H1, H2, HL and H3P1 while blanked, from bit 0'),
    ...family(SIX, (n, index) => [`HBLKTOGO${n}`, assumed(half(odd, index), 'Odd-line toggle; H2 counts in mode 1')]),
    ...family(SIX, (n, index) => [`HBLKTOGE${n}`, assumed(half(even, index), 'Even-line toggle; H1 counts in mode 1')]),
    ...family(['A', 'B', 'C'], (g, index) => [`HBLKSTART${g}`, sibling(half(0x1f, index), `Start ${g} in an area`)]),
    ...family(SIX, (n, index) => [`HBLKALT_PAT${n}`, sibling([0x21, 3 * index, 3], `Odd lines: area for place ${n}`)]),
    ...family([1, 2], (n, index) => [`CLPOBTOG${n}`, sibling(half(0x22, index), `CLPOB toggle ${n}`)]),
    ...family([1, 2], (n, index) => [`PBLKTOG${n}`, sibling(half(0x23, index), `PBLK toggle ${n}`)]),
    ...family(['A', 'B', 'C'], (g, index) => [`HBLK_OFFSET${g}`, sibling([0x24 + index, 0, 13], 'Offset', UNMODELLED)]),
    HBLK_COUNT_START: sibling([0x27, 0, 13], 'Start of the HBLK counter', UNMODELLED),
  };
}

function fieldFields(parameters: Parameters): Record<string, Spec> {
  const { sibling, assumed } = makers('VD');
  const mode = oneOf('normal', 'sweep', 'multiplier', 'both');
  const regionWords = [0x03, 0x04, parameters.FIELD_SCP4_WORD, parameters.FIELD_SCP6_WORD, parameters.FIELD_SCP8_WORD];
  const masks = (name: string, at: number): Record<string, Spec> => ({
    ...family(MASKS, (n, index) => [`${name}START${n}`, sibling(half(at + index, 0), 'First masked line')]),
    ...family(MASKS, (n, index) => [`${name}END${n}`, sibling(half(at + index, 1), 'First line after the mask')]),
  });
  return {
    ...family(REGIONS, (n) => [`SEQ${n}`, sibling([n < 5 ? 0 : 1, 5 * (n % 5), 5], `Sequence of region ${n}`)]),
    ...family(REGIONS, (n) => {
      const place =
        n < 3
          ? ([1, parameters.FIELD_SWEEP0_LSB + 2 * n, 2] as const)
          : ([2, parameters.FIELD_SWEEP3_LSB + 2 * (n - 3), 2] as const);
      return [`MULT_SWEEP${n}`, assumed(place, `Region ${n}: bit 0 sweep, bit 1 multiplier`, mode)];
    }),
    HDLASTLEN: sibling([0x02, 0, 14], 'Pixels in the last line'),
    ...family(REGIONS, (n) => [
      `SCP${n}`,
      (n < 4 ? sibling : assumed)(
        half(regionWords[n >> 1], n % 2),
        `First line of region ${n}`,
        n === 0 ? UNMODELLED : {},
      ),
    ]),
    VDLEN: sibling(half(0x07, 1), 'Lines in the field'),
    ...family([1, 2], (n, index) => [`SGACTLINE${n}`, sibling(half(0x08, index), 'A sensor-gate line')]),
    SGMASK: assumed([parameters.FIELD_SGMASK_WORD, 0, 24], 'Masked sensor gates; XV1 is bit 0'),
    ...masks('CLPMASK', 0x0a),
    ...masks('PBLKMASK', 0x0d),
  };
}

export type MemoryMaps = Readonly<Record<'pattern' | 'sequence' | 'field', RegisterMap>>;

/** The words of one V-pattern group, one V-sequence and one field. Addresses are offsets from its first word. */
export function memoryMaps(parameters: Parameters = DEFAULT_PARAMETERS): MemoryMaps {
  const map = (kind: string, words: number, fields: Record<string, Spec>): RegisterMap =>
    withoutClashes(new RegisterMap({ name: `ad9920a_${kind}`, addressBits: 6, wordBits: 28, fields }), words);
  return {
    pattern: map('pattern', PATTERN_WORDS, patternFields(parameters)),
    sequence: map('sequence', SEQUENCE_WORDS, { ...verticalFields(parameters), ...horizontalFields(parameters) }),
    field: map('field', FIELD_WORDS, fieldFields(parameters)),
  };
}
