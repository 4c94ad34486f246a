import { type FieldSpec, RegisterMap } from '../chips/common/register-map.js';

export const RUN = { stop: 0, free: 1, triggered: 2 } as const;
export const MIN_PHASES = 2;
export const MAX_PHASES = 16;

function setting(address: number, width: number, description: string): FieldSpec {
  return { address, width, description, update: 'frame' };
}

function pattern(address: number, pin: string): FieldSpec {
  return { ...setting(address, 16, `Level of ${pin} in each phase`), meaning: (value) => `0b${value.toString(2)}` };
}

const fields = {
  run: { address: 0x00, width: 2, update: 'write', description: '0 stop, 1 free-running, 2 triggered' },
  hold: { address: 0x00, lsb: 2, width: 1, update: 'write', description: 'Keeps written settings from being taken' },
  phases: setting(0x01, 5, 'Clocks in a pixel, 2 to 16'),
  h1_pattern: pattern(0x02, 'H1'),
  r_pattern: pattern(0x03, 'R'),
  shp_pattern: pattern(0x04, 'SHP'),
  shd_pattern: pattern(0x05, 'SHD'),
  adcclk_pattern: pattern(0x06, 'ADCCLK or CLI'),
  sample_pattern: pattern(0x07, 'the sample strobe'),
  dual: setting(0x08, 1, 'Clocks the right half of the sensor toward its own output'),
  head_shutter: setting(0x09, 1, 'A shutter pulse before the exposure step'),
  line_shutter: { ...setting(0x09, 1, 'A shutter pulse in line `shutter_line`'), lsb: 1 },
  gap: setting(0x0a, 32, 'Pixels at the start of a frame'),
  exposure: setting(0x0c, 32, 'Pixels before the pedestal'),
  pedestal: setting(0x0e, 12, 'Pixels of t3P'),
  third: setting(0x0f, 12, 'Pixels of tV3rd'),
  third_delay: setting(0x10, 12, 'Pixels of t3D'),
  v_pulse: setting(0x11, 12, 'Pixels of tVCCD, and between two shifts'),
  h_delay: setting(0x12, 12, 'Pixels of tHD'),
  fd_delay: setting(0x13, 12, 'Pixels from an FD edge to the next shift'),
  fd_hold: setting(0x14, 12, 'Pixels from the last dumped shift to FD falling'),
  shutter_pulse: setting(0x15, 12, 'Pixels of tS'),
  shutter_delay: setting(0x16, 12, 'Pixels of tSD'),
  line_pixels: setting(0x17, 12, 'H clocks in a line'),
  porch: setting(0x18, 12, 'Pixels after the H clocks of a line'),
  empty_lines: setting(0x19, 12, 'Lines without a shift, for the clamps to settle'),
  dump_before: setting(0x1a, 12, 'Rows dumped before the lines'),
  lines: setting(0x1b, 12, 'Lines read'),
  dump_after: setting(0x1c, 12, 'Rows dumped after the lines'),
  v_bin: setting(0x1d, 6, 'Rows in a line'),
  h_bin: setting(0x1e, 4, 'Pixels between resets'),
  shutter_line: setting(0x1f, 12, 'The line that has the shutter pulse'),
  clpob_start: setting(0x20, 12, 'First pixel of CLPOB'),
  clpob_end: setting(0x21, 12, 'First pixel after CLPOB'),
  clpdm_start: setting(0x22, 12, 'First pixel of CLPDM'),
  clpdm_end: setting(0x23, 12, 'First pixel after CLPDM'),
  first_line: setting(0x24, 12, 'Capture: lines passed over'),
  height: setting(0x25, 12, 'Capture: lines taken'),
  left_first: setting(0x26, 12, 'Capture: first sample of the left output'),
  left_count: setting(0x27, 12, 'Capture: pixels from the left output'),
  right_first: setting(0x28, 12, 'Capture: first sample of the right output'),
  right_count: setting(0x29, 12, 'Capture: pixels from the right output'),
  stride: setting(0x2a, 4, 'Capture: samples from one pixel to the next'),
} satisfies Record<string, FieldSpec>;

export type SettingName = keyof typeof fields;
export type Settings = Readonly<Record<SettingName, number>>;

/** We chose these registers, and no datasheet stands behind them. */
const ownFields = Object.entries(fields).map(([name, field]) => [name, { ...field, evidence: 'assumed' }]);

export const glueRegisters = new RegisterMap<SettingName>({
  name: 'glue',
  addressBits: 6,
  wordBits: 16,
  fields: Object.fromEntries(ownFields),
});

export function settingsIn(image: Uint32Array): Settings {
  return Object.fromEntries(glueRegisters.fields.map(({ name }) => [name, glueRegisters.get(image, name)])) as Settings;
}

export const RESET_SETTINGS: Settings = settingsIn(glueRegisters.resetImage());

/** A pattern that is high from phase `rise` up to phase `fall`, round the end of the pixel if need be. */
export function highBetween(rise: number, fall: number, phases: number): number {
  let bits = 0;
  for (let phase = rise % phases; phase !== fall % phases; phase = (phase + 1) % phases) bits |= 1 << phase;
  return bits;
}
