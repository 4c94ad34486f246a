import type { Command } from 'commander';
import type { PlanFlags } from './plan-action.js';

export function addPlanCommand(program: Command): void {
  program
    .command('plan')
    .description(
      'turn a camera file or a board file into FPGA settings and front-end writes, with frame rate and margins',
    )
    .argument('<camera>', 'a JSON file: clock, mode, window, exposure, gain; or a board file, which names one')
    .option('--board <file>', 'a board file, with the delays that the plan must hold at')
    .option('--sensor <part>', "a built-in sensor or a part file, in place of the camera file's")
    .option('--out <folder>', 'where the register scripts, the $readmemh file and the C header go', 'out')
    .option('--json', 'print the plan as JSON, and nothing else')
    .action(async (camera: string, flags: PlanFlags) => (await import('./plan-action.js')).plan(camera, flags));
}
