// The reference glue for the board kai2020-ad9849. `--glue` replaces it; docs/reference/boards.md gives its ports.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_ad9849_glue #(
    parameter integer LINE_BITS = 11
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        trigger,
    output wire [ 9:0] table_address,
    input  wire [51:0] table_entry,
    output wire        v1, v2, v2_high, fd, sub,
    output wire        cli, hd, vd, hblk, pblk, clpob, clpdm,
    output wire        sl, sck, sdi,
    input  wire [11:0] d_left, d_right,
    output wire        tvalid, tuser, tlast,
    output wire [11:0] tdata,
    input  wire        tready
);
  // verilator lint_off PINCONNECTEMPTY
  glue_camera #(.LINE_BITS(LINE_BITS)) camera (
      .adcclk(cli), .sdo(sdi), .sdi(1'b0), .left(d_left), .right(d_right), .frame(!vd), .line(hblk),
      .command(52'd0), .command_valid(1'b0), .command_ready(), .loaded(), .busy(), .overflow(),
      .h1(), .h2(), .h1br(), .h2br(), .r(), .shp(), .shd(), .sdo_enable(), .received(), .*
  );
  // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
