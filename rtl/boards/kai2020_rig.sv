// Simulation only: what surrounds the glue on every KAI-2020 board. It holds the table, and receives the video.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_rig #(
    parameter integer WIDTH = 12
) (
    // From and to the testbench
    input  wire              clk,
    input  wire              powered,  // low holds the glue in reset, and the board must then hold its outputs at rest
    input  wire              stall,    // the receiver is not always ready
    output logic [     31:0] lines = 0,
    // To and from the glue
    input  wire  [      9:0] table_address,
    output logic [     51:0] table_entry,
    input  wire              tvalid, tuser, tlast,
    input  wire  [WIDTH-1:0] tdata,
    output logic             tready = 1'b1
);
  // The last pixel taken: {flips each time, tuser, tlast, tdata}. With it, the board's rules need not follow the clock.
  // verilator lint_off UNUSEDSIGNAL
  logic [18:0] video = 0;
  // verilator lint_on UNUSEDSIGNAL

  /* verilator tracing_off */
  logic [51:0] entries[0:1023];
  logic [6:0] noise_q = 1;
  string path;

  initial begin
    for (int address = 0; address < 1024; address++) entries[address] = '0;
    if ($value$plusargs("table=%s", path)) $readmemh(path, entries);
  end

  always @(posedge clk) begin
    table_entry <= entries[table_address];
    if (stall) {tready, noise_q} <= {noise_q[1:0] != 0, noise_q[5:0], noise_q[6] ^ noise_q[5]};
    if (powered && tvalid && tready) begin
      video <= {!video[18], tuser, tlast, 16'(tdata)};
      if (tlast) lines <= lines + 1;
    end
  end
endmodule

`default_nettype wire
