import { kai2020 } from '../../src/chips/kai2020/chip.js';
import type { Target } from '../../src/verify/target.js';
import { misuseScenarios } from './misuse.js';
import { pictureScenarios } from './pictures.js';
import { randomScenarios } from './random.js';

export const kai2020Target: Target = {
  name: kai2020.name,
  description: kai2020.description,
  scenarios: [...pictureScenarios, ...misuseScenarios, ...randomScenarios],
  features: {
    'Empty, dark, buffer and active pixels (Architecture)': ['single-output', 'dual-output', 'overclocking'],
    'Single output (Single Output Operation)': ['single-output', 'misuse-unread', 'random'],
    'Dual output, and H1BR and H2BR (Dual Output Operation)': ['dual-output', 'misuse-barriers', 'random'],
    'Photodiode transfer (Progressive Scan)': ['single-output', 'misuse-frame-transfer', 'wild-pins'],
    'Line transfer (Vertical to Horizontal Transfer)': ['misuse-line-transfer', 'misuse-v-clocks', 'misuse-h-clocks'],
    'Reset, reference and data levels (Output)': ['single-output', 'noise', 'misuse-reset', 'misuse-glitches'],
    'Vertical and horizontal binning (Large Signal Output)': ['binning', 'saturation', 'random'],
    'Fast line dump (Vertical to Horizontal Transfer)': ['fast-dump', 'misuse-dump-and-shutter', 'random'],
    'Electronic shutter (Electronic Shutter Description)': ['shutter', 'misuse-dump-and-shutter', 'random'],
    'Charge capacities (Tables 4 and 7)': ['saturation', 'noise', 'misuse-unread', 'misuse-long-exposure'],
    'Noise (Table 7)': ['noise'],
    'Dark current, smear, blooming, lag and the other flaws (Table 7)': ['flaws', 'wild-flaws'],
    'Times (Table 14)': ['fastest', 'slowest', 'stopped-clocks', 'misuse-line-transfer', 'misuse-frame-transfer'],
    'Quiet readout (Horizontal Register to Floating Diffusion)': ['misuse-during-readout'],
  },
};
