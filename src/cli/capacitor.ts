import type { Command } from 'commander';
import { wholeNumber } from './arguments.js';
import type { CapacitorFlags } from './capacitor-action.js';

export function addCapacitorCommand(program: Command): void {
  program
    .command('capacitor')
    .description("size the LM9822's clamp capacitor for a line sensor, and count the lines that it takes to settle")
    .argument('[camera]', "a scanner's camera file; the options below win over it")
    .option('--sensor <part>', 'a built-in line sensor or a part file', 'line-sensor')
    .option('--pixels <n>', "active pixels in a line (default: the sensor's)", wholeNumber(1, 1e6))
    .option(
      '--black-pixels <n>',
      "clamped pixels in a line (default: all the sensor's black ones)",
      wholeNumber(1, 1e6),
    )
    .option('--cis', 'CDS is off, as for a contact image sensor')
    .option('--mclk <rate>', 'the master clock (default: 12MHz)')
    .option('--divide <n>', 'MCLK cycles for a pixel: 2, 3, 6 or 8 (default: 6)', wholeNumber(2, 8))
    .option('--smpcl', 'SMPCL is 1: the clamp is closed from the reference sample to the signal sample')
    .option('--impedance <ohms>', "of the sensor's output (default: 1500, or 0 with --cis)")
    .option('--droop <volts>', 'the error that is allowed (default: 100mV, or 2mV with --cis)')
    .option('--start-error <volts>', 'what the capacitor must charge by at power-up (default: 5V)')
    .option('--capacitor <farads>', 'the one to judge, such as 10nF (default: the smallest)')
    .option('--json', 'print the figures as JSON, and nothing else')
    .action(async (camera: string | undefined, flags: CapacitorFlags) =>
      (await import('./capacitor-action.js')).capacitor(camera, flags),
    );
}
