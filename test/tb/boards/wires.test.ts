import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kai2020Ad9849 as spec } from '../../../src/boards/camera/ad9849.js';
import { runScenario } from '../../../src/verify/run-scenario.js';
import { boardScenario } from '../../../tb/boards/camera-target.js';
import { scratchFolder } from '../../support/scratch.js';
import { readWaves } from '../../testbench/read-waves.js';

// A live run reads one pin for the other, and a VCD has both.
test.each(['single', 'dual'] as const)('pins said to be wired together move together in %s output', async (mode) => {
  const vcd = join(scratchFolder(), 'board.vcd');
  await runScenario(spec.name, boardScenario(spec, { name: mode, description: '', camera: { mode } }), {
    seed: 1,
    vcd,
  });
  const wires = Object.entries(spec.wires?.(mode === 'dual') ?? {});
  expect(wires).toHaveLength(6);
  for (const pair of wires) {
    const [one, other] = await Promise.all(pair.map((path) => readWaves(vcd, path)));
    expect(one.changes.length).toBeGreaterThan(100);
    expect(one.changes, pair.join(' and ')).toEqual(other.changes);
  }
});
