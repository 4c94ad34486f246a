import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { writeWhole } from '../../src/support/atomic-write.js';
import { packagePath } from '../../src/support/package-root.js';
import type { Scenario } from '../../src/verify/target.js';

export interface Synthesized {
  readonly top: string;
  readonly folder: string;
  /** Verilog for simulation: Yosys's models of the iCE40's cells, and the netlist of those cells. */
  readonly sources: readonly string[];
  /** Outputs that logic drives, and not a flip-flop. */
  readonly unregistered: readonly string[];
}

interface Placed {
  readonly megahertz: number;
  readonly cells: number;
  readonly memories: number;
}

export const TARGET_MHZ = 120;

interface NetlistModule {
  ports: Record<string, { direction: string; bits: number[] }>;
  cells: Record<string, { type: string; connections: Record<string, number[]> }>;
}

function unregisteredOutputs({ ports, cells }: NetlistModule): string[] {
  const flipFlops = Object.values(cells).filter(({ type }) => type.startsWith('SB_DFF'));
  const registered = new Set(flipFlops.flatMap(({ connections }) => connections.Q));
  return Object.entries(ports)
    .filter(([, { direction, bits }]) => direction === 'output' && !bits.every((bit) => registered.has(bit)))
    .map(([name]) => name);
}

/** Where Yosys keeps them differs by system, and its log says. */
async function cellModels(top: string, folder: string): Promise<string> {
  const log = await readFile(join(folder, `${top}.yosys.log`), 'utf8');
  const [, path] = /input from `(.*ice40.cells_sim\.v)'/.exec(log) ?? [];
  if (!path) throw new Error(`${top}.yosys.log does not name ice40/cells_sim.v`);
  const copy = join(folder, 'cells.v');
  const preamble = ['`define NO_ICE40_DEFAULT_ASSIGNMENTS', '`verilator_config', 'lint_off', '`verilog'];
  await writeWhole(copy, [...preamble, await readFile(path, 'utf8')].join('\n'));
  return copy;
}

export async function synthesize(
  top: string,
  folder: string,
  parameters: Readonly<Record<string, number>> = {},
): Promise<Synthesized> {
  const list = await readFile(packagePath('rtl/fpga.f'), 'utf8');
  const sources = list.split('\n').flatMap((file) => (file ? packagePath('rtl', file) : []));
  const settings = Object.entries(parameters).map(([name, value]) => `-chparam ${name} ${value}`);
  const elaborate = settings.length > 0 ? [`hierarchy -top ${top} ${settings.join(' ')}`, `rename -top ${top}`] : [];
  const script = [
    ...elaborate,
    `synth_ice40 -top ${top} -json ${top}.json`,
    'splitnets',
    `write_verilog -noattr ${top}.v`,
  ];
  await mkdir(folder, { recursive: true });
  const options = ['-q', '-l', `${top}.yosys.log`, '-f', 'verilog -sv -defer', '-p', script.join('; ')];
  await execa('yosys', [...options, ...sources], { cwd: folder });
  const { modules } = JSON.parse(await readFile(join(folder, `${top}.json`), 'utf8'));
  const netlist = [await cellModels(top, folder), join(folder, `${top}.v`)];
  return { top, folder, sources: netlist, unregistered: unregisteredOutputs(modules[top]) };
}

export async function place({ top, folder }: Synthesized): Promise<Placed> {
  const device = ['--hx8k', '--package', 'ct256', '--seed', '1', '--freq', `${TARGET_MHZ}`, '--timing-allow-fail'];
  const files = ['--json', `${top}.json`, '--report', `${top}.report.json`, '--log', `${top}.nextpnr.log`];
  await execa('nextpnr-ice40', ['--quiet', ...device, ...files], { cwd: folder });
  const { fmax, utilization } = JSON.parse(await readFile(join(folder, `${top}.report.json`), 'utf8'));
  const megahertz = Math.min(...Object.values<{ achieved: number }>(fmax).map(({ achieved }) => achieved));
  return { megahertz, cells: utilization.ICESTORM_LC.used, memories: utilization.ICESTORM_RAM.used };
}

/** The same stimulus and golden model, with the netlist in place of the RTL. */
export function onNetlist(scenario: Scenario, part: Synthesized): Scenario {
  return {
    ...scenario,
    async setUp(context) {
      const { parameters = {}, ...setup } = await scenario.setUp(context);
      // A netlist has no parameters, so a scenario that sets some gets a netlist of its own.
      const isDefault = Object.keys(parameters).length === 0;
      const { sources } = isDefault ? part : await synthesize(part.top, context.folder, parameters);
      return { ...setup, fileLists: [], sources };
    },
  };
}
