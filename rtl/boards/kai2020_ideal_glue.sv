// The reference glue for the board kai2020-ideal. `--glue` replaces it; docs/reference/boards.md gives its ports.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_ideal_glue #(
    parameter integer LINE_BITS = 11
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        trigger,
    output wire [ 9:0] table_address,
    input  wire [51:0] table_entry,
    output wire        v1, v2, v2_high, fd, sub,
    output wire        h1, h2, h1br, h2br, r, shp, shd, adcclk,
    input  wire [11:0] d_left, d_right,
    output wire        tvalid, tuser, tlast,
    output wire [11:0] tdata,
    input  wire        tready
);
  wire vd, hblk;

  // verilator lint_off PINCONNECTEMPTY
  glue_camera #(.LINE_BITS(LINE_BITS)) camera (
      .left(d_left), .right(d_right), .frame(!vd), .line(hblk),
      .command(52'd0), .command_valid(1'b0), .command_ready(), .loaded(), .busy(), .overflow(),
      .hd(), .pblk(), .clpob(), .clpdm(), .sl(), .sck(), .sdo(), .sdo_enable(), .sdi(1'b0), .received(), .*
  );
  // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
