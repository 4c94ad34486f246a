import type { Word } from '../../src/chips/common/register-map.js';
import { lm9822 } from '../../src/chips/lm9822/chip.js';
import type { Scenario, Target } from '../../src/verify/target.js';
import { conversionScenarios } from './conversion.js';
import { misuseScenarios } from './misuse.js';
import { randomScenario } from './random.js';
import { scenario } from './rig.js';
import { serialScenarios } from './serial.js';

const RAMP_PIXELS = 32;

/** Divide-by-6 suits every colour mode and CDSREF. */
function program(words: readonly Word[], { clockHz }: { readonly clockHz?: number }): Scenario {
  return scenario({
    name: 'script',
    description: 'The words of a register script, then two lines of a ramp from 0 to 1 V in divide-by-6',
    clocking: () => ({ mclkHz: clockHz }),
    async run(rig) {
      await rig.afe.writeWords(words);
      for (let line = 0; line < 2; line++) {
        let pixel = 0;
        rig.swingUv = (colour) => Math.min(1, (colour === 2 ? pixel++ : pixel) / RAMP_PIXELS) * 1e6;
        await rig.line(RAMP_PIXELS, 6);
      }
    },
  });
}

export const lm9822Target: Target = {
  name: lm9822.name,
  description: lm9822.description,
  scenarios: [...serialScenarios, ...conversionScenarios, ...misuseScenarios, randomScenario],
  features: {
    'Power-up defaults (Table 1, section 10.0)': ['power-on', 'first-values', 'misuse-modes'],
    'The 13-bit frame, of which the last 13 bits count (SEN pin)': ['frames', 'misuse-words'],
    'Readback in the next frame (SDO pin)': ['readback', 'frames', 'power-on'],
    'Serial timing (AC table)': ['fastest-serial', 'misuse-serial-timing'],
    'MCLK executes the word (section 8.0)': ['writes-while-converting', 'misuse-stopped-clock'],
    'Test registers (Table 2)': ['readback', 'misuse-words'],
    'Divide-by modes (section 10.2)': ['colour', 'monochrome', 'mode-changes', 'misuse-modes', 'random'],
    'CDS, CIS and polarity (sections 9.3 and 9.4)': ['sampling', 'random'],
    'CDSREF (section 9.6)': ['colour', 'monochrome', 'misuse-modes'],
    'Clamping and SMPCL (sections 6.0, 9.5 and 10.1)': ['clamp', 'misuse-input-range'],
    'Boost and PGA (Equation 1)': ['gain', 'rounding'],
    'Offset DACs (Equation 2)': ['offset'],
    'Conversion and internal offsets (Equations 4 and 5)': ['transfer-curve', 'typical-part'],
    'Output bytes and DOE (sections 9.2 and 10.0)': ['output-edge', 'typical-part'],
    'Power-down (section 9.7)': ['power-down', 'random'],
    'MCLK rate and duty cycle (AC table)': ['stopping-clock', 'slow-clock', 'misuse-clock'],
    'VSMP and CLMP timing (AC table)': ['misuse-sample-timing'],
  },
  program,
};
