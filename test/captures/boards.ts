import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { loadChip } from '../../src/chips/registry.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import type { Setup } from '../../src/verify/target.js';
import { US } from '../../src/wave/time.js';
import { loadTarget } from '../../tb/registry.js';
import { Recording } from './recording.js';

/** Where each recording comes from: the chip, a target and its scenario. */
const SOURCES = {
  ad9849: ['ad9849', 'kai2020-ad9849', 'single'],
  'ad9849 in internal mode': ['ad9849', 'kai2020-ad9849', 'other-glue'],
  kai2020: ['kai2020', 'kai2020-ad9849', 'single'],
  lm9822: ['lm9822', 'scanner-lm9822', 'ccd-colour'],
  ad9806: ['ad9806', 'kai2020-ad9806', 'window'],
  ad9920a: ['ad9920a', 'kai2020-ad9920a', 'single'],
  'ad9920a as a slave': ['ad9920a', 'ad9920a', 'slave'],
  ad9848: ['ad9848', 'ad9848', 'default-sequences'],
} as const;

export type Board = keyof typeof SOURCES;
export const BOARDS = Object.keys(SOURCES) as Board[];

const recordings = new Map<Board, Recording>();

/** Simulates a scenario once, and keeps every chip that is wanted from it. */
export async function record(board: Board) {
  if (!recordings.has(board)) await simulate(SOURCES[board][1], SOURCES[board][2]);
  return recordings.get(board) as Recording;
}

async function simulate(target: string, name: string) {
  const scenario = (await loadTarget(target)).scenarios.find((each) => each.name === name);
  if (!scenario) throw new Error(`${target} has no scenario ${name}`);
  const folder = mkdtempSync(join(tmpdir(), 'ccdbench-captures-'));
  try {
    const vcd = join(folder, 'board.vcd');
    const setups: Setup[] = [];
    const setUp = async (context) => setups[setups.push(await scenario.setUp(context)) - 1];
    const { run } = await runScenario(target, { ...scenario, setUp }, { seed: 1, vcd });
    expect(run.verdict).toBe('pass');
    const [{ top, parts }] = setups;
    for (const board of BOARDS.filter((each) => SOURCES[each][1] === target && SOURCES[each][2] === name)) {
      const [{ model, instance, parameters }] = parts.filter((part) => part.model.name === SOURCES[board][0]);
      const scope = ['TOP', top, instance].filter(Boolean).join('.');
      const whole = await Recording.read(vcd, await loadChip(model.name), scope, parameters);
      // The sensor's rules need whole frames. For a front end, some lines after the last write are enough.
      const lastWritePs = whole.exact.writes.at(-1)?.timePs ?? whole.endPs;
      recordings.set(board, whole.until(lastWritePs + 230 * US));
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
