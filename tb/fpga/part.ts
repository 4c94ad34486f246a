import type { Model } from '../../src/check/model.js';
import type { Random } from '../../src/support/random.js';
import { verilogParameters } from '../../src/verify/chip-scenario.js';
import type { Scenario, Testbench } from '../../src/verify/target.js';

export type Stimulus = (bench: Testbench, random: Random) => Promise<void>;

interface PartScenario extends Pick<Scenario, 'name' | 'description' | 'seeded'> {
  readonly parameters?: Readonly<Record<string, number>>;
  readonly drive: Stimulus;
}

export async function reset({ dut }: Testbench): Promise<void> {
  dut.rst.value = 1;
  await dut.clk.rising();
  dut.rst.value = 0;
}

/** Scenarios for one part of the glue. Each starts after one edge of reset, with the clock running. */
export function partScenarios(model: Model, scenarios: readonly PartScenario[]): Scenario[] {
  return scenarios.map(({ drive, parameters: own, ...naming }) => ({
    ...naming,
    setUp({ random, parameters: given }) {
      const parameters = { ...given, ...own };
      return {
        top: model.name,
        fileLists: ['fpga.f'],
        parameters: verilogParameters(model, parameters),
        parts: [{ model, instance: '', parameters }],
        timeLimit: '5 ms',
        async drive(bench) {
          bench.sim.clock(bench.dut.clk, '120 MHz');
          await reset(bench);
          await drive(bench, random);
          await bench.dut.clk.rising(4);
        },
      };
    },
  }));
}
