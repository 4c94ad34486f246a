// The reference glue for the board kai2020-ad9806. `--glue` replaces it; docs/reference/boards.md gives its ports.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_ad9806_glue #(
    parameter integer LINE_BITS = 11
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        trigger,
    output wire [ 9:0] table_address,
    input  wire [51:0] table_entry,
    output wire        v1, v2, v2_high, fd, sub, h1, h2, h1br, h2br, r,
    output wire        shp, shd, adcclk, pblk, clpob, clpdm, stby,
    output wire        sl, sck,
    inout  wire        sdata,
    input  wire [ 9:0] d_left, d_right,
    output wire        tvalid, tuser, tlast,
    output wire [ 9:0] tdata,
    input  wire        tready
);
  wire vd, hblk, sdo, sdo_enable;

  // verilator lint_off PINCONNECTEMPTY
  glue_camera #(.WIDTH(10), .LINE_BITS(LINE_BITS)) camera (
      .sdi(sdata), .left(d_left), .right(d_right), .frame(!vd), .line(hblk),
      .command(52'd0), .command_valid(1'b0), .command_ready(), .loaded(), .busy(), .overflow(),
      .hd(), .received(), .*
  );
  // verilator lint_on PINCONNECTEMPTY

  assign sdata = sdo_enable ? sdo : 1'bz;
  assign stby = 1'b0;
endmodule

`default_nettype wire
