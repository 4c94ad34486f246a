// A user's plain testbench, in nanoseconds: a frame through one output and a frame through two.
// The pins start unknown, and reach the sensor through gates, so in different delta cycles.
`timescale 1ns / 1ps

module bench;
  parameter integer COLUMNS = 8;
  reg v1, h1, r, fd, sub, dual;
  reg [1:0] v2;
  reg h2;
  always @(h1) h2 <= !h1;
  wire h1br = dual ? h1 : h2;
  wire h2br = dual ? h2 : h1;
  wire signed [31:0] vout_l, vout_r;

  kai2020 #(.ACTIVE_COLUMNS(COLUMNS), .ACTIVE_ROWS(2), .WHITE_RATE(100_000_000), .NOISE_E(20)) sensor (.*);

  task automatic frame(input integer clocks, input real tHD);
    sub = 1;
    #5000 sub = 0;
    #63000 v2 = 1;
    #25000 {v2, v1} = {2'd2, 1'b0};
    #12000 {v2, v1} = {2'd1, 1'b1};
    #20000 v2 = 0;
    repeat (16) begin
      #2000 {v2, v1} = {2'd1, 1'b0};
      #1500 {v2, v1} = {2'd0, 1'b1};
      #(tHD - 12.5);
      repeat (clocks) begin
        r = 1;
        #6.25 r = 0;
        #6.25 h1 = 0;
        #12.5 h1 = 1;
      end
    end
  endtask

  initial begin
    $dumpfile("waves.vcd");
    $dumpvars(1, bench);
    #100 {v1, v2, h1, r, fd, sub, dual} = {1'b1, 2'd0, 1'b1, 4'b0};
    #1000 frame(COLUMNS + 44, 1300);
    #1000 dual = 1;
    #1000 frame(COLUMNS / 2 + 24, 1300);
`ifdef MISUSE
    // Neither pin moves any charge: each keeps its last known level.
    #1000 {h1, v2} = {1'bz, 2'b1x};
    #9000 {h1, v2} = {1'b1, 2'd0};
    #1000 frame(COLUMNS / 2 + 24, 650);
`endif
    #1000 $finish;
  end
endmodule
