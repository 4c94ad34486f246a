// Gives camtop a clock and a reset for one frame, and writes its pins to camtop.vcd. No chip is simulated.
`timescale 1ns / 1ps

module tb;
  reg osc100 = 0, nreset = 0;
  always #5 osc100 = !osc100;

  camtop #(.COLS(32), .ROWS(8)) dut (.osc100(osc100), .nreset(nreset), .afe_d(10'd0));

  initial begin
    $dumpfile("camtop.vcd");
    $dumpvars(1, dut);
    #102 nreset = 1;
    #1300000 $finish;
  end
endmodule
