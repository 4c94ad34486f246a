// Glue, a KAI-2020 and an AD9849 for each output in use. The left AD9849 drives H1, H2 and R.
// See docs/reference/boards.md.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_ad9849 #(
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
  wire [11:0] d_left, d_right, tdata;
  wire tvalid, tready, tuser, tlast;
  wire v1, v2, v2_high, fd, sub, cli, hd, vd, hblk, pblk, clpob, clpdm, sl, sck, sdi;
  wire [14:0] from_glue;
  wire h1, h2, h3, h4, rg;
  // verilator lint_off UNUSEDSIGNAL
  wire signed [31:0] vout_l, vout_r;
  // verilator lint_on UNUSEDSIGNAL

  kai2020_rig rig (.*);

  kai2020_ad9849_glue glue (
      .clk, .rst(!powered), .trigger, .table_address, .table_entry,
      .v1(from_glue[14]), .v2(from_glue[13]), .v2_high(from_glue[12]), .fd(from_glue[11]), .sub(from_glue[10]),
      .cli(from_glue[9]), .hd(from_glue[8]), .vd(from_glue[7]),
      .hblk(from_glue[6]), .pblk(from_glue[5]), .clpob(from_glue[4]), .clpdm(from_glue[3]),
      .sl(from_glue[2]), .sck(from_glue[1]), .sdi(from_glue[0]),
      .d_left, .d_right, .tvalid, .tready, .tuser, .tlast, .tdata
  );

  // Until the glue leaves reset, resistors hold its pins at rest.
  assign {v1, v2, v2_high, fd, sub, cli, hd, vd, hblk, pblk, clpob, clpdm, sl, sck, sdi} =
      powered ? from_glue : 15'b10000_011_0011_100;

  kai2020 #(.ACTIVE_COLUMNS(ACTIVE_COLUMNS), .ACTIVE_ROWS(ACTIVE_ROWS), .WHITE_RATE(WHITE_RATE)) sensor (
      .v1, .v2({v2_high, v2 && !v2_high}), .h1, .h2, .h1br(DUAL != 0 ? h3 : h4), .h2br(DUAL != 0 ? h4 : h3),
      .r(rg), .fd, .sub, .vout_l, .vout_r
  );

  ad9849 left (.ccdin(vout_l), .d(d_left), .*);

  if (DUAL != 0) begin : second
    // verilator lint_off PINCONNECTEMPTY
    ad9849 right (.ccdin(vout_r), .d(d_right), .h1(), .h2(), .h3(), .h4(), .rg(), .*);
    // verilator lint_on PINCONNECTEMPTY
  end else begin : alone
    assign d_right = '0;
  end
endmodule

`default_nettype wire
