import { ad9920a } from '../../src/chips/ad9920a/chip.js';
import { chipScenario } from '../../src/verify/chip-scenario.js';
import type { Scenario, Target } from '../../src/verify/target.js';
import { clockScripts } from './clocks.js';
import { controlScripts } from './control.js';
import { cornerScripts } from './corners.js';
import { horizontalScripts } from './horizontal.js';
import { misuseScripts } from './misuse.js';
import { program } from './program.js';
import { randomScripts } from './random.js';
import { rawScripts } from './random-raw.js';
import { Rig, type Script } from './rig.js';
import { shutterScripts } from './shutter.js';
import { syncScripts } from './syncs.js';
import { verticalScripts } from './vertical.js';
import { videoScripts } from './video.js';

// biome-ignore format: a list
const SCRIPTS = [
  controlScripts, clockScripts, syncScripts, horizontalScripts, verticalScripts, shutterScripts, videoScripts,
  cornerScripts, misuseScripts, rawScripts, randomScripts,
];

const FEATURES: Target['features'] = {
  'Power-up and software reset': ['power-up', 'first-cycles', 'random-misuse'],
  'Serial port: single and continuous writes, and their timing (Table 4)': ['serial-frames', 'misuse-serial'],
  'SCK, VD, SG and SCP updates': ['updates', 'longest-field', 'random'],
  'Standby and OUT_CONTROL': ['standby', 'misuse-clock'],
  'Edge positions of H, HL and RG (Table 9)': ['edge-positions', 'hclk-modes'],
  'HCLK modes 1, 2, 3 and 3-phase (Table 10)': ['hclk-modes', 'misuse-settings'],
  'Drive strength and three-state': ['drivers'],
  'CLI rate, CLIDIVIDE and the timing-core reset': ['clock-changes', 'misuse-clock', 'random'],
  'SHP and SHD, and the inhibited regions (Figure 23)': [
    'sample-positions',
    'misuse-settings',
    'misuse-equal-samples',
    'misuse-slave',
  ],
  'DOUT phase, DCLK mode and inversion (Figure 25)': ['edge-positions'],
  'Master mode and SYNC': ['master', 'sync', 'unseen-sync'],
  'Slave mode': ['slave', 'slave-reset', 'misuse-slave'],
  'The limits of the H and V counters (Figures 16 and 17)': ['longest-line', 'longest-field'],
  'CLPOB and PBLK, with their masking areas (Table 11)': ['clamp-pulses', 'misuse-memory'],
  'HBLK mode 0, retiming and HCLK width': ['hblk-mode-0', 'hclk-modes'],
  'HBLK mode 1': ['hblk-mode-1'],
  'V-pattern groups and V-sequences: repeats, alternation, concatenation': ['groups', 'misuse-memory'],
  'Regions, sweep and multiplier': ['regions'],
  'The field cycle': ['field-cycle'],
  'Sensor gates': ['sensor-gates'],
  'V-driver, LEGEN and VDR_EN (Table 8)': ['v-driver'],
  'SUBCK: normal, high-precision and low-speed': ['subck', 'long-exposure'],
  'Field counters': ['field-counters', 'long-exposure'],
  'General-purpose outputs': ['gpo', 'field-counters'],
  'CDS gain, VGA, converter and pipeline (Table 3, Figure 26)': ['gain', 'sample-positions'],
  'Black clamp, blanking level and Gray code': ['black-clamp', 'clamp-pulses'],
  'What the model lacks is reported': ['unmodelled'],
  'Parameters for what is assumed': ['other-part'],
};

/** The scenarios try one feature at a time, with settings that need not read a CCD. */
const CAMERA_RULES = [
  'drives',
  'clockPulse',
  'shpPlace',
  'dataOutput',
  'subckRest',
  'rowRead',
  'frameTransfer',
  'clpobShare',
];

function scenarioOf({ run, ...about }: Script): Scenario {
  return chipScenario(ad9920a, { ...about, mayProvoke: CAMERA_RULES, run: (testbench) => run(new Rig(testbench)) });
}

export const ad9920aTarget: Target = {
  name: ad9920a.name,
  description: ad9920a.description,
  scenarios: SCRIPTS.flat().map(scenarioOf),
  features: FEATURES,
  program,
};
