import type { Command } from 'commander';
import { textTable } from '../support/text-table.js';

interface Tool {
  readonly name: string;
  readonly version?: string;
  readonly problem?: string;
}

const OPTIONAL = [{ name: 'fst2vcd', use: 'reads FST files; it comes with GTKWave' }];

async function doctor(json: boolean): Promise<void> {
  const [{ execa }, { cacheFolder, inspectToolchain }, { FORMAT_VERSION }] = await Promise.all([
    import('execa'),
    import('../verilator/toolchain.js'),
    import('../report/result.js'),
  ]);
  const tools: Tool[] = await inspectToolchain();
  const optional = await Promise.all(
    OPTIONAL.map(async (tool) => ({
      ...tool,
      found: (await execa(tool.name, ['--help'], { reject: false, stdio: 'ignore' })).code !== 'ENOENT',
    })),
  );
  const problems = tools.flatMap(({ problem }) => problem ?? []);
  const cache = await cacheFolder();
  if (json) {
    console.log(
      JSON.stringify({ formatVersion: FORMAT_VERSION, ready: problems.length === 0, tools, optional, cache }),
    );
  } else {
    const rows = [
      ...tools.map(({ name, version = '', problem }) => [problem ? 'FAIL' : 'ok', name, version]),
      ...optional.map(({ name, use, found }) => [
        found ? 'ok' : '-',
        name,
        `${found ? '' : 'not found; '}optional: ${use}`,
      ]),
    ];
    console.log([...textTable(rows, ''), `Builds are cached in ${cache}`].join('\n'));
  }
  for (const problem of problems) console.error(`ccdbench: ${problem}`);
  if (problems.length > 0) process.exitCode = 2;
}

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('check that the tools for simulation are installed')
    .option('--json', 'print JSON')
    .action((flags: { json?: boolean }) => doctor(flags.json === true));
}
