// The reference glue for the board kai2020-ad9920a. `--glue` replaces it; docs/reference/boards.md gives its ports.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_ad9920a_glue #(
    parameter integer LINE_BITS = 11
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        trigger,
    output wire [ 9:0] table_address,
    input  wire [51:0] table_entry,
    output wire        cli, sync, vdr_en,
    output wire        sl, sck, sdata,
    input  wire        hd, vd,
    input  wire [11:0] d_left, d_right,
    output wire        tvalid, tuser, tlast,
    output wire [11:0] tdata,
    input  wire        tready
);
  // The table starts the chip with a software SYNC. VD lasts through the exposure, so its end starts the picture.
  assign sync = 1'b1;

  // verilator lint_off PINCONNECTEMPTY
  glue_camera #(.LINE_BITS(LINE_BITS)) camera (
      .adcclk(cli), .sdo(sdata), .sdi(1'b0), .left(d_left), .right(d_right), .loaded(vdr_en),
      .frame(vd && vdr_en), .line(!hd), .command(52'd0), .command_valid(1'b0), .command_ready(), .busy(), .overflow(),
      .v1(), .v2(), .v2_high(), .fd(), .sub(), .h1(), .h2(), .h1br(), .h2br(), .r(), .shp(), .shd(),
      .hd(), .vd(), .hblk(), .pblk(), .clpob(), .clpdm(), .sdo_enable(), .received(), .*
  );
  // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
