import type { Command } from 'commander';
import { textTable } from '../support/text-table.js';

async function doctor(json: boolean): Promise<void> {
  const [{ examine }, { FORMAT_VERSION }] = await Promise.all([
    import('../verilator/examine.js'),
    import('../report/result.js'),
  ]);
  const { tools, optional, cache, remarks } = await examine();
  const problems = tools.flatMap(({ problem }) => problem ?? []);
  if (json) {
    console.log(
      JSON.stringify({ formatVersion: FORMAT_VERSION, ready: problems.length === 0, tools, optional, cache }),
    );
  } else {
    const rows = [
      ...tools.map(({ name, version = '', tested, problem }) => [
        problem ? 'FAIL' : 'ok',
        name,
        tested === undefined ? version : `${version}, ${tested ? 'a' : 'not a'} tested version`,
      ]),
      ...optional.map(({ name, use, found }) => [
        found ? 'ok' : '-',
        name,
        found ? `optional: ${use.split(';')[0]}` : `not found; optional: ${use}`,
      ]),
    ];
    console.log([...textTable(rows, ''), ...remarks, `Builds are cached in ${cache}`].join('\n'));
  }
  for (const problem of problems) console.error(`ccdbench: ${problem}`);
  if (problems.length > 0) process.exitCode = 2;
}

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('check that the tools for simulation are installed, and are versions that are tested')
    .option('--json', 'print JSON')
    .action((flags: { json?: boolean }) => doctor(flags.json === true));
}
