import { POWER_MODES, STEERING_MODES } from './codes.js';
import { PULSES } from './pins.js';
import { INDEXES } from './pulse-registers.js';

function group(name: string, members: readonly string[]): string[] {
  return members.map((member) => `${name}.${member}`);
}

const numbered = INDEXES.flatMap((index) => [`sequence${index}`, `region${index}`]);

export const modes: readonly string[] = [
  ...group('serial', ['single', 'continuous', 'padded', 'readback']),
  ...group('update', ['line0', 'laterLine', 'prevented']),
  ...group('sync', ['activeLow', 'activeHigh']),
  ...group('field', ['even', 'odd']),
  ...group('clocks', ['coreReset', 'inactive', 'active', 'h1Inverted', 'rgInverted', 'threeState']),
  ...PULSES.flatMap((pulse) => group(pulse, ['externalLow', 'externalHigh', ...numbered])),
  ...group('hblk', ['maskLow', 'maskHigh', 'retime']),
  ...group('power', POWER_MODES),
  ...group('steering', STEERING_MODES),
  ...group('data', ['pxgaOff', 'vgaLower', 'vgaUpper', 'blackClampOff', 'clipLow', 'clipHigh']),
  ...group('dout', ['latched', 'shifted', 'transparent', 'threeState']),
];
