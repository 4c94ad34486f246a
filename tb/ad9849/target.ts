import { ad9848, ad9849 } from '../../src/chips/ad9849/chip.js';
import { AD9848, AD9849, type Variant } from '../../src/chips/ad9849/variants.js';
import type { Chip } from '../../src/chips/chip.js';
import { chipScenario } from '../../src/verify/chip-scenario.js';
import type { Scenario, Target } from '../../src/verify/target.js';
import { clockScripts } from './clocks.js';
import { misuseScripts } from './misuse.js';
import { programScript, remarksOn } from './program.js';
import { pulseScripts } from './pulses.js';
import { randomScripts } from './random.js';
import { Rig, type Script } from './rig.js';
import { serialScripts } from './serial.js';
import { updateScripts } from './updates.js';
import { videoScripts } from './video.js';

const SCRIPTS = [updateScripts, serialScripts, clockScripts, pulseScripts, videoScripts, misuseScripts, randomScripts];

const FEATURES: Target['features'] = {
  'Power-up procedure, out_cont and tgcore_rstb': ['power-up', 'core-reset', 'misuse-power-up', 'misuse-order'],
  'Single, continuous and 16-bit writes (Figure 3)': ['frames', 'idle-port', 'other-part', 'misuse-words'],
  'Readback, and every register with its reset value': ['registers', 'frames', 'idle-port'],
  'Double-wide registers': ['registers', 'frames', 'misuse-words', 'random-misuse'],
  'Reserved addresses and test bits': ['misuse-words', 'random-misuse'],
  'Serial timing': ['fastest-serial', 'misuse-serial-timing'],
  'SL and VD/HD updates, update and preventupdate (Table I)': [
    'update-line',
    'field-boundary',
    'counter-limits',
    'random',
  ],
  'vdhdpol and fieldval': ['syncs', 'field-boundary'],
  'H and V counters (Figure 13)': ['syncs', 'counter-limits', 'default-sequences'],
  'Edge locations and polarity (Tables II and III)': ['edge-positions', 'misuse-words', 'other-part'],
  'CLI rate and duty cycle': ['clock-changes', 'clock-starts-high', 'clock-starts-late', 'misuse-timing', 'random'],
  'Drive strength and three-state': ['drivers'],
  'Sequences and regions (Tables IV to VI)': ['default-sequences', 'sequences', 'counter-limits'],
  'External pulses and their widths': ['external-pulses', 'misuse-timing'],
  'HBLK mask level and retiming': ['retime', 'external-pulses', 'clock-changes'],
  'Correlated double sampling and tS1': ['sample-instants', 'edge-positions', 'misuse-timing'],
  'Input clamp and optical black clamp': ['clamps', 'long-clamp', 'other-part'],
  'PxGA and colour steering (Figures 16 to 19)': ['steering', 'gain', 'other-part'],
  'VGA and clamp level': ['gain'],
  'Converter, clipping and pipeline delay': ['clipping', 'power-up'],
  Preblanking: ['clamps', 'external-pulses'],
  'Power-down modes': ['power-modes'],
  'DOUT phase, output latch and three-state (Figure 8)': ['output-latch', 'edge-positions'],
};

/** The scenarios try one feature at a time, so they are no cameras: their fields are uneven, and mostly unclamped. */
// biome-ignore format: a list
const CAMERA_WARNINGS = [
  'blackClamp', 'inputClamp', 'blackRange', 'clpobPlace', 'clpdmPlace', 'clpobStuck', 'clpdmStuck', 'hblkStuck', 'pblkStuck',
  'hblkLines', 'hblkWidth', 'pblkWidth', 'hdWidth', 'vdWidth', 'hdPolarity', 'vdPolarity', 'hdSteady', 'cliSteady', 'vdRunning',
  'drives', 'clockPulse', 'shpPlace', 'dataOutput', 'toggleRange',
];

function targetOf(chip: Chip, variant: Variant): Target {
  const scenarioOf = ({ run, clockHz, provokes, ...about }: Script): Scenario =>
    chipScenario(chip, {
      ...about,
      provokes: provokes?.map((symbol) => (symbol === 'period' ? variant.periodSymbol : symbol)),
      run: (testbench) => run(new Rig(testbench, variant, clockHz)),
    });
  return {
    name: chip.name,
    description: chip.description,
    scenarios: SCRIPTS.flat().map((script) =>
      scenarioOf({ ...script, mayProvoke: [...CAMERA_WARNINGS, ...(script.mayProvoke ?? [])] }),
    ),
    features: FEATURES,
    program: (words, { clockHz }) => ({ ...scenarioOf(programScript(words, clockHz)), ...remarksOn(words) }),
  };
}

export const ad9848Target = targetOf(ad9848, AD9848);
export const ad9849Target = targetOf(ad9849, AD9849);
