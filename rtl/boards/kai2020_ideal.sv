// Glue that makes every clock, a KAI-2020, and an ideal sampler on each output. See docs/reference/boards.md.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_ideal #(
    parameter integer ACTIVE_COLUMNS = 1600,
    parameter integer ACTIVE_ROWS = 1200,
    parameter integer WHITE_RATE = 2_000_000,
    // verilator lint_off UNUSEDPARAM
    parameter integer DUAL = 0  // H1BR and H2BR come from the glue
    // verilator lint_on UNUSEDPARAM
) (
    input  wire        clk,
    input  wire        powered,
    input  wire        stall,
    input  wire        trigger,
    output wire [31:0] lines
);
  wire [9:0] table_address;
  wire [51:0] table_entry;
  wire [11:0] d_left, d_right, tdata;
  wire tvalid, tready, tuser, tlast;
  wire v1, v2, v2_high, fd, sub, h1, h2, h1br, h2br, r, shp, shd, adcclk;
  wire [12:0] from_glue;
  wire signed [31:0] vout_l, vout_r;

  kai2020_rig rig (.*);

  kai2020_ideal_glue glue (
      .clk, .rst(!powered), .trigger, .table_address, .table_entry,
      .v1(from_glue[12]), .v2(from_glue[11]), .v2_high(from_glue[10]), .fd(from_glue[9]), .sub(from_glue[8]),
      .h1(from_glue[7]), .h2(from_glue[6]), .h1br(from_glue[5]), .h2br(from_glue[4]), .r(from_glue[3]),
      .shp(from_glue[2]), .shd(from_glue[1]), .adcclk(from_glue[0]),
      .d_left, .d_right, .tvalid, .tready, .tuser, .tlast, .tdata
  );

  // Until the glue leaves reset, resistors hold its pins at rest.
  assign {v1, v2, v2_high, fd, sub, h1, h2, h1br, h2br, r, shp, shd, adcclk} = powered ? from_glue : 13'b10000_10010_000;

  kai2020 #(.ACTIVE_COLUMNS(ACTIVE_COLUMNS), .ACTIVE_ROWS(ACTIVE_ROWS), .WHITE_RATE(WHITE_RATE)) sensor (
      .v2({v2_high, v2 && !v2_high}), .*
  );

  ideal_sampler left (.ccdin(vout_l), .d(d_left), .*);
  ideal_sampler right (.ccdin(vout_r), .d(d_right), .*);
endmodule

`default_nettype wire
