// The power-up table, from the file that `ccdbench plan` writes.
`timescale 1ps / 1ps
`default_nettype none

module glue_rom #(
    parameter FILE = "table.memh"
) (
    input  wire         clk,
    input  wire  [ 9:0] table_address,
    output logic [51:0] table_entry
);
  logic [51:0] entries[0:1023];

  initial $readmemh(FILE, entries);

  always_ff @(posedge clk) table_entry <= entries[table_address];
endmodule

`default_nettype wire
