// What `ccdbench doctor` finds.
import { resolve } from 'node:path';
import { cacheFolder } from './cache.js';
import { compilerProblem, coverageTool, type Extra, fstLibraries } from './needs.js';
import { askTool, findProgram, whyNodeCannotStart } from './run-tool.js';
import { findToolchain, inspectToolchain, TESTED_VERILATORS, type ToolReport } from './toolchain.js';

interface Findings {
  readonly tools: readonly ToolReport[];
  readonly optional: readonly Extra[];
  readonly cache: string;
  readonly remarks: readonly string[];
}

async function nodeReport(): Promise<ToolReport> {
  const { failed, output } = await askTool(resolve(process.execPath), ['--version']);
  const problem = failed ? `Jobs cannot be started: ${whyNodeCannotStart(output)}` : undefined;
  return { name: 'Node.js', version: process.versions.node, problem };
}

export async function examine(): Promise<Findings> {
  const cache = cacheFolder();
  const [verilator, make, compiler] = await inspectToolchain();
  const toolchain = await findToolchain().catch(() => undefined);
  const problem = toolchain ? await compilerProblem(toolchain) : compiler.problem;
  const fst2vcd = { name: 'fst2vcd', use: 'reads FST files; it comes with GTKWave', found: !!findProgram('fst2vcd') };
  const ghdl = { name: 'ghdl', use: 'reads VHDL sources', found: !!findProgram('ghdl') };
  const untested = `ccdbench is tested with Verilator ${TESTED_VERILATORS.join(', ')}. Run 'ccdbench verify' once to try this one.`;
  return {
    tools: [verilator, make, { ...compiler, problem }, await nodeReport()],
    optional: [fst2vcd, ...(toolchain ? [...(await fstLibraries(toolchain)), coverageTool(toolchain)] : []), ghdl],
    cache,
    remarks: verilator.tested === false ? [untested] : [],
  };
}
