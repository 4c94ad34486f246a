import { loaderModel } from '../../src/fpga/loader-model.js';
import {
  END_ENTRY,
  type SerialWord,
  serialEntry,
  settingEntry,
  TABLE_ADDRESS_BITS,
  waitEntries,
} from '../../src/fpga/table.js';
import type { Random } from '../../src/support/random.js';
import type { Target, Testbench } from '../../src/verify/target.js';
import { partScenarios } from './part.js';

const UNKNOWN_KIND = 5 * 2 ** 48;

function randomEntries(random: Random, length: number): number[] {
  const flags = (): Omit<SerialWord, 'word' | 'length'> => ({
    keep: random.chance(),
    msbFirst: random.chance(),
    turn: random.chance(),
  });
  return Array.from({ length }, () =>
    random.pick([
      () => settingEntry({ address: random.int(0, 63), value: random.int(0, 0xffff) }),
      () => serialEntry({ word: random.int(0, 2 ** 32 - 1) * 255, length: random.int(0, 40), ...flags() }),
      () => waitEntries(random.int(1, 9))[0],
      () => UNKNOWN_KIND + random.int(0, 999),
    ])(),
  );
}

async function load(bench: Testbench, random: Random, table: number[], commands: number[]): Promise<void> {
  const { dut, sim } = bench;
  sim.start(async () => {
    for (;;) {
      await dut.clk.rising();
      dut.table_entry.value = table[dut.table_address.sampled] ?? END_ENTRY;
      dut.ready.value = random.chance(0.4);
    }
  });
  for (const command of commands) {
    [dut.command.value, dut.command_valid.value] = [command, 1];
    await dut.command_ready.until(1);
    await dut.clk.rising();
    dut.command_valid.value = 0;
    if (random.chance()) await dut.clk.rising(random.int(1, 8));
  }
  await dut.command_ready.until(1);
}

const scenarios = partScenarios(loaderModel, [
  {
    name: 'full-table',
    description: 'A table with a long wait and no end mark stops at the last address',
    drive: (bench, random) =>
      load(bench, random, [...waitEntries(5000), ...randomEntries(random, 2 ** TABLE_ADDRESS_BITS - 1)], [END_ENTRY]),
  },
  {
    name: 'random',
    description: 'A random table, then random commands from a host that was waiting all along',
    seeded: true,
    drive: (bench, random) => load(bench, random, randomEntries(random, random.int(0, 60)), randomEntries(random, 60)),
  },
]);

export const loaderTarget: Target = {
  name: 'glue-loader',
  description: "The reference glue's power-up table and command port",
  scenarios,
  features: { 'Power-up table': ['full-table', 'random'], 'Commands from a host': ['random'] },
};
