import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInBoard } from '../../../src/boards/board-file.js';
import { CAMERA } from '../../../src/boards/scanner/camera.js';
import { setUpScan } from '../../../src/boards/scanner/setup.js';
import { withMaxValue } from '../../../src/image/image.js';
import { testChart } from '../../../src/image/test-chart.js';
import { packagePath } from '../../../src/support/package-root.js';
import { judgeWaveform } from '../../../src/verify/judge-waveform.js';
import { openWaveform } from '../../../src/wave/open.js';
import { runIcarus } from '../../support/icarus.js';
import { rtlWithFault } from '../../support/rtl-faults.js';
import { scratchFolder } from '../../support/scratch.js';

const scene = testChart(8, 3);

// The default camera, with `start` taken at 50 us.
const TESTBENCH = `\`include "${packagePath('rtl/boards/ccdbench_rig.sv')}"
\`timescale 1ns / 1ps
module testbench;
  reg clk = 0, rst = 1, start = 0;
  scanner_lm9822 board (.clk(clk), .rst(rst), .cis(1'b0), .registers(64'h0010101000000024), .divide(4'd6),
      .latency(7'd18), .width(12'd8), .height(16'd3), .start(start));
  ccdbench_rig #(0) rig (.width(16'd24), .tick(clk), .trigger(1'b0), .powered(!rst), .clock(clk), .valid(board.sample_valid),
      .ready(1'b1), .frame(1'b0), .line(1'b0), .data({2'b0, board.sample}));
  always #25 clk = !clk;
  initial begin
    $dumpfile("waves.vcd");
    $dumpvars(2, board, rig);
    #500 rst = 0;
    #49500 start = 1;
    #50 start = 0;
    #70000 $finish;
  end
endmodule
`;

async function scan(rtl = undefined) {
  const folder = scratchFolder({ 'testbench.v': TESTBENCH });
  const setup = await setUpScan(
    await builtInBoard('scanner-lm9822'),
    { camera: CAMERA.parse({}), scene },
    { folder, parameters: {} },
  );
  const { vcd } = await runIcarus(join(folder, 'testbench.v'), 'scanner_lm9822.f', { rtl, plusargs: setup.plusargs });
  const parts = setup.parts.map((part) => ({
    ...part,
    scope: `testbench.${{ rig: 'rig', fpga: 'board.glue' }[part.instance] ?? `board.${part.instance}`}`,
  }));
  return { ...(await judgeWaveform(await openWaveform(vcd), parts)), frame: setup.frame() };
}

test('the board returns its scene under Icarus', async () => {
  const { mismatches, violations, frame } = await scan();
  expect([...mismatches, ...violations].map(({ pin, rule, timePs }) => [pin ?? rule, timePs])).toEqual([]);
  expect(withMaxValue(frame, 255)).toEqual(scene);
});

// The page starts at 50225 ns, and a pixel takes 600 ns.
test.each([
  ['fpga/scanner_timing.sv', 'FIRST_CLAMP = 7', 'FIRST_CLAMP = 8', 'scanner-glue.clmp', 54_875_000],
  ['boards/scanner_lm9822_sensor.sv', 'FEEDTHROUGH_UV = 300_000', 'FEEDTHROUGH_UV = 0', 'line-sensor.os_r', 50_235_000],
])('a fault in %s that leaves the picture right is caught', async (file, original, faulty, pin, timePs) => {
  const { mismatches, frame } = await scan(rtlWithFault(file, original, faulty));
  expect(mismatches[0]).toMatchObject({ pin, timePs });
  expect(withMaxValue(frame, 255)).toEqual(scene);
});
