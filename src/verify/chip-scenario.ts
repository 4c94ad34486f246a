import type { Model } from '../check/model.js';
import { resolveParameters } from '../check/parameters.js';
import type { Chip } from '../chips/chip.js';
import type { Duration } from '../wave/time.js';
import type { RunContext, Scenario, Testbench } from './target.js';

/** What a chip's scenario is given. `parameters` has every parameter of the chip, with the defaults filled in. */
export type ChipTestbench = Testbench & RunContext;

export interface ChipScenarioSpec extends Omit<Scenario, 'setUp'> {
  /** Each different set is another build, so few scenarios have one. */
  readonly parameters?: Readonly<Record<string, number>>;
  readonly timeLimit?: Duration;
  run(testbench: ChipTestbench): Promise<void>;
}

/** Of the given parameters, those that the model's Verilog module takes and that differ from its defaults. */
export function verilogParameters(model: Model, given: Readonly<Record<string, number>>): Record<string, number> {
  return Object.fromEntries(
    Object.entries(resolveParameters(model, given)).filter(([name, value]) => {
      const parameter = model.parameters?.[name];
      return !parameter?.rulesOnly && value !== parameter?.default;
    }),
  );
}

/** A scenario on a chip alone, with the chip's golden model and rules attached. */
export function chipScenario(chip: Chip, { parameters: own, timeLimit, run, ...about }: ChipScenarioSpec): Scenario {
  return {
    ...about,
    setUp(context) {
      const parameters = resolveParameters(chip, { ...context.parameters, ...own });
      return {
        top: chip.name,
        fileLists: [`${chip.name}.f`],
        parameters: verilogParameters(chip, parameters),
        parts: [{ model: chip, instance: '', parameters }],
        timeLimit,
        drive: (testbench) => run({ ...testbench, ...context, parameters }),
      };
    },
  };
}
