import { resolveParameters } from '../../check/parameters.js';
import { InputError } from '../../support/errors.js';
import { formatDecibels } from '../common/gain.js';
import { type FieldSpec, oneOf, RegisterMap } from '../common/register-map.js';
import { ADDRESS_BITS, DATA_BITS } from './frames.js';
import { auxDecibels, auxmidDecibels, auxmidStep, auxStep, CLAMP_LEVELS, ccdDecibels } from './laws.js';
import { type ParameterName, parameters } from './parameters.js';

export const InputMode = { adc: 0, aux: 1, auxmid: 2, ccd: 3 } as const;
export const OutputMode = { normal: 0, pattern0101: 1, pattern1010: 2, highImpedance: 3 } as const;
export const PowerMode = { normal: 0, highSpeed: 1, referenceStandby: 2, shutDown: 3 } as const;
/** By the A register. */
export const INPUT_MODE_NAMES = ['ADC', 'AUX', 'AUXMID', 'CCD'] as const;
/** The bit of MODES2 that must be 0. */
export const MODES2_ZERO_BIT = 1;

const WORDS = ['ADDR_MODES', 'ADDR_PGA', 'ADDR_DAC1', 'ADDR_DAC2', 'ADDR_MODES2'] as const;

type Placement = Readonly<Record<ParameterName, number>>;
export type FieldName =
  | `${'input' | 'output' | 'clock' | 'power'}_mode`
  | 'clamp_level'
  | 'pga'
  | 'dac1'
  | 'dac2'
  | 'even_odd_off'
  | 'dac_enable';

const activeLevel = (bit: number): string => (bit ? 'high' : 'low');

/** What F means in one input mode. */
export function pgaMeaning(pga: number, inputMode: number): string {
  const name = INPUT_MODE_NAMES[inputMode];
  if (inputMode === InputMode.adc) return `not used in ${name} mode`;
  if (inputMode === InputMode.aux) return `${formatDecibels(auxDecibels(auxStep(pga)))} in ${name} mode`;
  const decibels = inputMode === InputMode.ccd ? ccdDecibels(pga) : auxmidDecibels(auxmidStep(pga));
  return `${formatDecibels(decibels)} in ${name} mode`;
}

function fieldsAt(at: Placement): Record<FieldName, FieldSpec> {
  // Widths, defaults and codings are the datasheet's. Places are not, and they decide the evidence.
  const field = (letter: string, address: number, lsb: number, width: number, description: string): FieldSpec => ({
    address,
    lsb,
    width,
    description: `${letter.toUpperCase()} register: ${description}`,
    aliases: [letter],
    update: 'SL',
    evidence: 'assumed',
  });
  return {
    input_mode: {
      ...field('a', at.ADDR_MODES, at.LSB_A, 2, '0 ADC, 1 AUX, 2 AUXMID, 3 CCD'),
      reset: InputMode.ccd,
      meaning: oneOf(...INPUT_MODE_NAMES),
    },
    output_mode: {
      ...field('b', at.ADDR_MODES, at.LSB_B, 2, '0 normal, 1 and 2 test patterns, 3 high impedance'),
      meaning: oneOf('normal', 'pattern 0x155', 'pattern 0x2AA', 'high impedance'),
    },
    clock_mode: {
      ...field('c', at.ADDR_MODES, at.LSB_C, 2, 'bit 1 makes SHP and SHD active high, bit 0 the clamp pulses'),
      meaning: (value) => `SHP and SHD active ${activeLevel(value & 2)}, clamps active ${activeLevel(value & 1)}`,
    },
    power_mode: {
      ...field('d', at.ADDR_MODES, at.LSB_D, 2, '0 normal, 1 high speed, 2 reference standby, 3 total shut-down'),
      meaning: oneOf('normal', 'high speed', 'reference standby', 'total shut-down'),
    },
    clamp_level: {
      ...field('e', at.ADDR_MODES, at.LSB_E, 2, 'black at 32, 48, 64 or 16 LSB'),
      meaning: (value) => `${CLAMP_LEVELS[value]} LSB`,
    },
    pga: {
      ...field('f', at.ADDR_PGA, 0, 10, 'gain; AUXMID mode uses bits 8 to 0, and AUX mode bits 8 to 2'),
      meaning: (value) => pgaMeaning(value, InputMode.ccd),
    },
    dac1: field('g', at.ADDR_DAC1, 0, 8, 'DAC1 code'),
    dac2: field('h', at.ADDR_DAC2, 0, 8, 'DAC2 code'),
    even_odd_off: {
      ...field('j', at.ADDR_MODES2, at.LSB_J, 1, '1 turns even-odd offset correction off'),
      meaning: oneOf('correction in use', 'correction not used'),
    },
    dac_enable: {
      ...field('m', at.ADDR_MODES2, at.LSB_M, 1, '1 powers both DACs'),
      meaning: oneOf('DACs powered down', 'DACs on'),
    },
  };
}

function refuseOverlaps(at: Placement): void {
  const owners = new Map<string, string>([[`bit ${MODES2_ZERO_BIT} of MODES2`, 'the bit that must be 0']]);
  const claim = (place: string, name: ParameterName): void => {
    const owner = owners.get(place);
    if (owner) throw new InputError(`ad9806 parameter ${name} takes ${place}, and so does ${owner}`);
    owners.set(place, name);
  };
  for (const name of WORDS) claim(`address ${at[name]}`, name);
  for (const name of ['LSB_A', 'LSB_B', 'LSB_C', 'LSB_D', 'LSB_E'] as const) {
    for (const bit of [at[name], at[name] + 1]) claim(`bit ${bit} of MODES`, name);
  }
  for (const name of ['LSB_J', 'LSB_M'] as const) claim(`bit ${at[name]} of MODES2`, name);
}

/** The register table, with the words and fields where the ADDR and LSB parameters put them. */
export function registersFor(given: Readonly<Record<string, number>> = {}): RegisterMap<FieldName> {
  const at = resolveParameters({ name: 'ad9806', parameters }, given) as Placement;
  refuseOverlaps(at);
  return new RegisterMap({ name: 'ad9806', addressBits: ADDRESS_BITS, wordBits: DATA_BITS, fields: fieldsAt(at) });
}

export const registers = registersFor();
