// Glue that makes every clock, a KAI-2020, and an AD9806 for each output in use. See docs/reference/boards.md.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_ad9806 #(
    parameter integer ACTIVE_COLUMNS = 1600,
    parameter integer ACTIVE_ROWS = 1200,
    parameter integer WHITE_RATE = 2_000_000,
    parameter integer DUAL = 0
) (
    input  wire        clk,
    input  wire        powered,
    input  wire        stall,
    input  wire        trigger,
    output wire [31:0] lines
);
  wire [9:0] table_address;
  wire [51:0] table_entry;
  wire [9:0] d_left, d_right, tdata;
  wire tvalid, tready, tuser, tlast;
  wire v1, v2, v2_high, fd, sub, h1, h2, h1br, h2br, r, shp, shd, adcclk, pblk, clpob, clpdm, stby, sl, sck, sdata;
  wire [18:0] from_glue;
  // verilator lint_off UNUSEDSIGNAL
  wire signed [31:0] vout_l, vout_r;
  // verilator lint_on UNUSEDSIGNAL
  wire signed [31:0] auxin = 0, auxmid = 0, adcin = 0;

  kai2020_rig #(.WIDTH(10)) rig (.*);

  kai2020_ad9806_glue glue (
      .clk, .rst(!powered), .trigger, .table_address, .table_entry,
      .v1(from_glue[18]), .v2(from_glue[17]), .v2_high(from_glue[16]), .fd(from_glue[15]), .sub(from_glue[14]),
      .h1(from_glue[13]), .h2(from_glue[12]), .h1br(from_glue[11]), .h2br(from_glue[10]), .r(from_glue[9]),
      .shp(from_glue[8]), .shd(from_glue[7]), .adcclk(from_glue[6]),
      .pblk(from_glue[5]), .clpob(from_glue[4]), .clpdm(from_glue[3]),
      .stby(from_glue[2]), .sl(from_glue[1]), .sck(from_glue[0]),
      .sdata, .d_left, .d_right, .tvalid, .tready, .tuser, .tlast, .tdata
  );

  // Until the glue leaves reset, resistors hold its pins at rest.
  assign {v1, v2, v2_high, fd, sub, h1, h2, h1br, h2br, r, shp, shd, adcclk, pblk, clpob, clpdm, stby, sl, sck} =
      powered ? from_glue : {7'b10000_10, DUAL != 0, DUAL == 0, 10'b0_110_011_010};

  kai2020 #(.ACTIVE_COLUMNS(ACTIVE_COLUMNS), .ACTIVE_ROWS(ACTIVE_ROWS), .WHITE_RATE(WHITE_RATE)) sensor (
      .v2({v2_high, v2 && !v2_high}), .*
  );

  // verilator lint_off PINCONNECTEMPTY
  ad9806 left (.ccdin(vout_l), .d(d_left), .dac1(), .dac2(), .*);

  if (DUAL != 0) begin : second
    ad9806 right (.ccdin(vout_r), .d(d_right), .dac1(), .dac2(), .*);
  end else begin : alone
    assign d_right = '0;
  end
  // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
