import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInBoard, readBoardFile } from '../../src/boards/board-file.js';
import { shoot } from '../../src/boards/shoot.js';
import { portsOfDesign } from '../../src/boards/top-ports.js';
import { explainByInitialState } from '../../src/boards/unreset.js';
import { checkCamera } from '../../src/plan/camera.js';
import { tableText } from '../../src/plan/files.js';
import { planCamera } from '../../src/plan/plan.js';
import { packagePath } from '../../src/support/package-root.js';
import { build } from '../../src/testbench/build.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { SMALL_CAMERA } from '../../tb/boards/camera-target.js';
import { GALLERY_GLUE } from '../../tb/boards/gallery.js';
import { runCli } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const FRONT_ENDS = ['ad9849', 'ad9806', 'ad9920a', 'ideal'];
const builtInFile = (name: string) => packagePath('rtl/boards', `${name}.board.json`);

async function strictRun(file: string, camera?: object) {
  const flags = camera ? ['--camera', scratchFile('camera.json', JSON.stringify(camera))] : [];
  const { exitCode, stdout, stderr } = await runCli(['board', file, '--strict', ...flags], { cwd: scratchFolder() });
  expect(exitCode, stdout + stderr).toBe(0);
}

test("the manual's example passes", () => strictRun(packagePath('docs/examples/camtop/camtop.board.json')));
test('the AD9920A board passes as a file', () =>
  strictRun(builtInFile('kai2020-ad9920a'), { ...SMALL_CAMERA, mode: 'dual' }));

test('a scanner passes as a file', () => {
  const board = JSON.parse(readFileSync(builtInFile('scanner-lm9822'), 'utf8'));
  const nets = {
    ...board.nets,
    width: '12',
    height: '4',
    start: undefined,
    'sensor.phi': { from: 'phi', delay: '4 ns..6 ns' },
  };
  const own = { ...board, sources: [packagePath('rtl/scanner_glue.f')], trigger: 'start', nets };
  return strictRun(scratchFile('scanner.board.json', JSON.stringify(own)), { simulation: { columns: 12, rows: 4 } });
});

test('a design with no table passes on two AD9849s', () => {
  const board = JSON.parse(readFileSync(builtInFile('kai2020-ad9849'), 'utf8'));
  const defines = { CCDBENCH_COLUMNS: 24, CCDBENCH_ROWS: 8 };
  const own = {
    ...board,
    sources: [GALLERY_GLUE],
    defines,
    table: undefined,
    nets: { ...board.nets, table_entry: '0' },
  };
  return strictRun(scratchFile('gallery.board.json', JSON.stringify(own)), { ...SMALL_CAMERA, mode: 'dual' });
});

test('a register with no reset is named', async () => {
  const board = await readBoardFile(packagePath('test/boards/mistakes.board.json'));
  const scenarioFor = (fromZero: boolean) => shoot(board, { fromZero, plusargs: ['+mistake=unreset-row'] });
  const { run } = await runScenario('mistakes', scenarioFor(false), { seed: 1 });
  const { violations } = await explainByInitialState(run, scenarioFor, { seed: 1 });
  expect(violations[0]).toMatchObject({
    rule: 'board.initialState',
    message: expect.stringMatching(/after the reset: .*\brow\b/),
  });
});

test.each([...FRONT_ENDS.map((name) => `kai2020-${name}`), 'scanner-lm9822'])(
  "%s's ports are those that Verilator finds",
  async (name) => {
    const { design, ports } = await builtInBoard(name);
    const found = (await portsOfDesign(design)).filter(({ direction }) => direction);
    expect(found).toMatchObject(ports);
  },
);

test.each(FRONT_ENDS)('the plain Verilog module kai2020_%s gives a frame', async (frontEnd) => {
  const plan = planCamera(checkCamera({ ...SMALL_CAMERA, frontEnd }, ''), '');
  const top = `kai2020_${frontEnd}`;
  const lists = ['kai2020.f', 'fpga.f', ...(frontEnd === 'ideal' ? [] : [`${frontEnd}.f`]), `boards/${top}.f`];
  const design = await build({
    top,
    fileLists: lists.map((list) => packagePath('rtl', list)),
    sources: [packagePath('rtl/boards', `${top}_glue.sv`)],
    parameters: { ACTIVE_COLUMNS: 24, ACTIVE_ROWS: 8 },
  });
  const plusargs = { table: join(scratchFolder({ table: tableText(plan) }), 'table') };
  const lines = await design.simulate(
    async ({ dut, sim }) => {
      sim.clock(dut.clk, plan.fpgaClockHz);
      await dut.clk.rising(16);
      dut.powered.value = 1;
      await sim.first(dut.lines.until(8), sim.wait(plan.powerUpPs + 2 * plan.periodPs));
      return dut.lines.value;
    },
    { plusargs },
  );
  expect(lines).toBe(8);
});

test('a top in VHDL passes, with its generics from the board file', () => {
  const example = (name: string) => packagePath('docs/examples/camtop', name);
  const verilog = readFileSync(example('camtop.v'), 'utf8');
  const header = /^module camtop .*\n([^;]*)\);/m.exec(verilog)?.[1] ?? '';
  const ports = [...header.matchAll(/(in|out)put +\w+ +(\[9:0\])?(.*)/g)].flatMap(([, mode, range, names]) =>
    (names.match(/\w+/g) ?? []).map((name) => [name, `${mode} std_logic${range ? '_vector(9 downto 0)' : ''}`]),
  );
  const declaration = `generic (COLS, ROWS : natural := 1); port (${ports.map((port) => port.join(' : ')).join('; ')});`;
  const vhdl = `library ieee; use ieee.std_logic_1164.all;
    entity shell is ${declaration} end;
    architecture rtl of shell is component camtop is ${declaration} end component; begin
      core : camtop generic map (COLS, ROWS) port map (${ports.map(([name]) => name).join(', ')});
    end;`;
  const board = JSON.parse(readFileSync(example('camtop.board.json'), 'utf8'));
  const design = { top: 'shell', sources: ['shell.vhd', example('camtop.v')], camera: example('camera.json') };
  const folder = scratchFolder({ 'shell.vhd': vhdl, 'shell.board.json': JSON.stringify({ ...board, ...design }) });
  return strictRun(join(folder, 'shell.board.json'));
});
