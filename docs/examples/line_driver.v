// Drives the invented line sensor of docs/your-own-part.md, and writes its pins to line.vcd.
`timescale 1ns / 1ps

module line_driver #(
    parameter GATE_TICKS = 9
);
  reg tick = 0;
  always #50 tick = !tick;

  reg [7:0] count = 0;
  reg clk = 0, gate = 0, hold = 1;
  always @(posedge tick) begin
    count <= count + 1;
    clk   <= count[1];
    hold  <= !(count >= 10 && count < 39);
    gate  <= count >= 15 && count < 15 + GATE_TICKS;
  end

  initial begin
    $dumpfile("line.vcd");
    $dumpvars(0, clk, gate, hold);
    #80000 $finish;
  end
endmodule
