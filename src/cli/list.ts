import type { Command } from 'commander';

export function addListCommand(program: Command): void {
  program
    .command('list')
    .description("show the chips, boards and glue, or one's scenarios, pins, rules, parameters and assumptions")
    .argument('[target]', 'a name, a part file, or a module that exports a model')
    .option('--json', 'print JSON')
    .action(async (name: string | undefined, flags: { json?: boolean }) =>
      (await import('./list-action.js')).list(name, flags.json === true),
    );
}
