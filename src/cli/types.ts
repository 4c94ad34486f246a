import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { writeWhole } from '../support/atomic-write.js';
import { count } from '../support/count.js';
import { InputError } from '../support/errors.js';
import { collect } from './arguments.js';
import { FileGuard } from './file-guard.js';
import { namedFile } from './own-files.js';

interface TypesFlags {
  readonly top: string;
  readonly fileList?: string[];
  readonly include?: string[];
  readonly define?: string[];
  readonly param?: string[];
  readonly out?: string;
  readonly check?: boolean;
}

export function addTypesCommand(program: Command): void {
  program
    .command('types')
    .description("write TypeScript types for a design's ports, so that a wrong port is a compile error")
    .argument('[sources...]', 'Verilog and VHDL files, and file lists that end in .f')
    .requiredOption('--top <module>', 'the top module')
    .option('-f, --file-list <file>', 'a file list; repeatable', collect)
    .option('-I, --include <dir>', 'a folder of included files; repeatable', collect)
    .option('-D, --define <name[=text]>', 'define a macro; repeatable', collect)
    .option('-G, --param <name=value>', 'set a parameter to a Verilog literal; repeatable', collect)
    .option('-o, --out <file>', 'the .ts file to write; the default is standard output')
    .option('--check', 'write nothing, and exit with 1 if the --out file is out of date')
    .action(writeTypes);
}

async function writeTypes(files: string[], flags: TypesFlags): Promise<void> {
  const { top, fileList = [], define = [], param = [], out } = flags;
  if (out !== undefined && !/\.[cm]?ts$/.test(out)) throw new InputError(`--out ${out}: the name must end in .ts`);
  if (flags.check && out === undefined) throw new InputError('--check needs the file to compare, as --out');
  const unset = param.find((text) => !/^\w+=./.test(text));
  if (unset !== undefined) throw new InputError(`--param ${unset}: it takes NAME=VALUE`);
  const [{ planJob }, { VerilatorRun }, { elaborate }, { allPortsOf }, { portsTypeName, portTypesSource }] =
    await Promise.all([
      import('../verilator/addon-cache.js'),
      import('../verilator/verilator-run.js'),
      import('../verilator/elaborate.js'),
      import('../verilator/reach.js'),
      import('../testbench/port-types.js'),
    ]);
  if (out !== undefined && !flags.check) {
    await (await FileGuard.over([...files, ...fileList])).claim([namedFile(out, 'the types', '--out')]);
  }
  const job = await planJob({
    top,
    sources: files.filter((file) => !file.endsWith('.f')),
    fileLists: [...fileList, ...files.filter((file) => file.endsWith('.f'))],
    includeDirs: flags.include,
    verilatorFlags: [...define.map((text) => `-D${text}`), ...param.map((text) => `-G${text}`)],
  });
  const ports = allPortsOf(await VerilatorRun.open(job, elaborate));
  const source = portTypesSource(top, ports);
  // A file that types structs and enums as plain vectors is still true.
  const asVectors = portTypesSource(
    top,
    ports.map((port) => ({ ...port, fields: undefined, enumItems: undefined })),
  );
  if (out === undefined) process.stdout.write(source);
  else if (!flags.check) {
    await writeWhole(out, source);
    console.log(`${out}: ${portsTypeName(top)}, ${count(ports.length, 'port')}`);
  } else if (![source, asVectors].includes((await readFile(out, 'utf8').catch(() => '')).replaceAll('\r\n', '\n'))) {
    console.error(`${out} does not match the ports of ${top}: run this command without --check`);
    process.exitCode = 1;
  }
}
