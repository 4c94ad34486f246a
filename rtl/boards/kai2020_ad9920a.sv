// Glue, a KAI-2020 and an AD9920A for each output in use. The left AD9920A drives the sensor.
// See docs/reference/boards.md.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_ad9920a #(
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
  wire cli, sync, vdr_en, sl, sck, sdata;
  wire [5:0] from_glue;
  tri1 hd, vd;
  wire h1, h2, h3, h4, rg, v7, v8;
  wire [1:0] v1a;
  // verilator lint_off UNUSEDSIGNAL
  wire [1:0] subck;
  wire signed [31:0] vout_l, vout_r;
  // verilator lint_on UNUSEDSIGNAL

  kai2020_rig rig (.*);

  kai2020_ad9920a_glue glue (
      .clk, .rst(!powered), .trigger, .table_address, .table_entry, .hd, .vd,
      .cli(from_glue[5]), .sync(from_glue[4]), .vdr_en(from_glue[3]),
      .sl(from_glue[2]), .sck(from_glue[1]), .sdata(from_glue[0]),
      .d_left, .d_right, .tvalid, .tready, .tuser, .tlast, .tdata
  );

  // Until the glue leaves reset, resistors hold its pins at rest.
  assign {cli, sync, vdr_en, sl, sck, sdata} = powered ? from_glue : 6'b010_100;

  // The sensor's clocks pass through buffers, which hold them at rest while VDR_EN is low.
  wire [1:0] v2 = vdr_en ? v1a : 2'd0;
  wire [3:0] h = vdr_en ? {h4, h3, h2, h1} : 4'b0101;

  kai2020 #(.ACTIVE_COLUMNS(ACTIVE_COLUMNS), .ACTIVE_ROWS(ACTIVE_ROWS), .WHITE_RATE(WHITE_RATE)) sensor (
      .v1(!vdr_en || v7), .v2, .h1(h[0]), .h2(h[1]), .h1br(DUAL != 0 ? h[2] : h[3]), .h2br(DUAL != 0 ? h[3] : h[2]),
      .r(vdr_en && rg), .fd(vdr_en && v8), .sub(subck[1]), .vout_l, .vout_r
  );

  // verilator lint_off PINMISSING
  ad9920a left (
      .cli, .sync, .sl, .sck, .sdata, .vdr_en, .xsubcnt(1'b1), .legen(1'b1), .hd, .vd, .ccdin(vout_l), .d(d_left),
      .h1, .h2, .h3, .h4, .rg, .v1a, .v7, .v8, .subck
  );

  // It gets the same writes, so it runs in step as a master whose HD and VD go nowhere.
  if (DUAL != 0) begin : second
    tri1 own_hd, own_vd;

    ad9920a right (
        .cli, .sync, .sl, .sck, .sdata, .vdr_en(1'b0), .xsubcnt(1'b1), .legen(1'b1), .hd(own_hd), .vd(own_vd),
        .ccdin(vout_r), .d(d_right)
    );
  end else begin : alone
    assign d_right = '0;
  end
  // verilator lint_on PINMISSING
endmodule

`default_nettype wire
