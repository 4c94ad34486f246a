import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runScenario } from '../../../src/verify/run-scenario.js';
import { boardScenario } from '../../../tb/boards/camera-target.js';
import { scratchFolder } from '../../support/scratch.js';
import { readWaves } from '../../testbench/read-waves.js';

// A live run reads one pin for the other, and a VCD has both.
test.each(['single', 'dual'] as const)('pins said to be wired together move together in %s output', async (mode) => {
  const vcd = join(scratchFolder(), 'board.vcd');
  const scenario = boardScenario('kai2020-ad9849', { name: mode, description: '', camera: { mode } });
  let wires: [string, string][] = [];
  const setUp = async (context) => {
    const setup = await scenario.setUp(context);
    wires = Object.entries(setup.wires);
    return setup;
  };
  await runScenario('kai2020-ad9849', { ...scenario, setUp }, { seed: 1, vcd });
  expect(wires).toContainEqual(['sensor.h1br', mode === 'dual' ? 'afe.h3' : 'afe.h4']);
  for (const pair of wires) {
    const [one, other] = await Promise.all(pair.map((path) => readWaves(vcd, path)));
    expect(one.changes.length).toBeGreaterThan(1);
    expect(one.changes, pair.join(' and ')).toEqual(other.changes);
  }
});
