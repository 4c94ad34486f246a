import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFolder } from '../support/scratch.js';
import { runCampaign } from './campaign.js';
import { candidates, draw } from './draw.js';
import { KINDS } from './faults.js';
import { candidatesByGroup, readSources } from './groups.js';
import { plant } from './plant.js';
import { scoreOf, staleReasons } from './score.js';

const rtl = packagePath('rtl');
const sources = await readSources(rtl, ['fpga.f']);
const possible = candidates(sources);
const keysOf = (faults) => faults.map(({ key }) => key);
const inSerial = (text) => possible.find(({ key }) => key === `fpga/glue_serial.sv: ${text}`);

describe('the draw', () => {
  test('follows the seed, and gives each kind an equal share', () => {
    const drawn = draw(possible, 1, 70);
    expect(KINDS.map((kind) => drawn.filter((fault) => fault.kind === kind).length)).toEqual(KINDS.map(() => 10));
    expect(keysOf(draw(possible, 1, 140)).slice(0, 70)).toEqual(keysOf(drawn));
    expect(keysOf(draw(possible, 2, 70))).not.toEqual(keysOf(drawn));
  });

  test('stays the same when lines move', () => {
    const moved = new Map([...sources].map(([file, source]) => [file, source.replaceAll(';\n', '; // remark\n\n')]));
    expect(keysOf(draw(candidates(moved), 1, 70))).toEqual(keysOf(draw(possible, 1, 70)));
  });

  test('leaves alone what must be constant', () => {
    const source = 'module m; localparam W = 1 + 2; assign y = {2{x[W-1:0]}} + z[3+:W]; endmodule';
    expect(candidates(new Map([['m.sv', source]])).map(({ key }) => key.replace(/^.*?\+:W] /, ''))).toEqual([
      '=> - for +',
      '=> inverted',
      '=> zero',
      '@ 3 => one more',
      '@ 3 => one less',
    ]);
  });
});

test('every reason names a fault that the RTL still allows', async () => {
  const byGroup = await candidatesByGroup(rtl);
  expect(await staleReasons(byGroup)).toEqual([]);
  expect(await staleReasons(byGroup.set('lm9822', []))).not.toEqual([]);
});

describe('a campaign', () => {
  const scenarios = [{ target: 'glue-serial', scenario: 'frames' }];
  async function campaign(faults) {
    const folder = scratchFolder();
    await plant(rtl, sources, faults, folder);
    return runCampaign({ rtl: folder, faults, scenarios, hangFactor: 2 });
  }

  test('catches faults of each kind, and reports a survivor', async () => {
    const faults = [
      'if (ends_q[0] && in_bit_q) => || for &&',
      'more_q <= bits_left_q != 0 => == for !=',
      'if (valid) => negated',
      'if (ends_q[1]) => false',
      'byte_q <= word_q[index_q[5:3]*8+:8] @ 8 => one less',
      "sck <= 1'b1; => dropped",
      'bits_left_q <= length => zero',
      'for (int place = 0; place < 16 => true',
      // This scenario's QUARTER is not 1.
      "ends_q <= QUARTER == 1 ? 4'b0001 : 4'b0000 @ QUARTER == 1 => false",
    ].map(inSerial);
    const outcomes = await campaign(faults);
    const survivor = faults.at(-1).key;
    expect(scoreOf(outcomes, {})).toMatchObject({ drawn: 9, caught: 8, breakdowns: 1, missed: [survivor] });
    const excused = scoreOf(outcomes, { [survivor]: 'a reason', [faults[0].key]: 'a wrong reason' });
    expect(excused).toMatchObject({ rawPercent: 800 / 9, adjustedPercent: 100, refuted: [faults[0].key] });
  });

  test('counts no catch when a fault does not compile', async () => {
    const broken = { ...inSerial('if (valid) => negated'), replacement: 'no_such_signal' };
    await expect(campaign([broken])).rejects.toThrow('no_such_signal');
  });
});
