// Simulation only: the power-up table of a board file, from the file named by +table=PATH.
`timescale 1ps / 1ps
`default_nettype none

module ccdbench_table (
    input  wire         clock,
    input  wire  [ 9:0] address,
    output logic [51:0] entry
);
  /* verilator tracing_off */
  logic [51:0] entries[0:1023];
  string path;
  initial begin
    for (int index = 0; index < 1024; index++) entries[index] = '0;
    if ($value$plusargs("table=%s", path)) $readmemh(path, entries);
  end

  always @(posedge clock) entry <= entries[address];
endmodule

`default_nettype wire
