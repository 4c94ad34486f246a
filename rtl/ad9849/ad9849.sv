// The AD9849, a 12-bit CCD signal processor with a timing driver, at its pins. See docs/models/ad9849.md.
`ifndef CCDBENCH_AD9849
`define CCDBENCH_AD9849
`timescale 1ps / 1ps
`default_nettype none

module ad9849 #(
    parameter integer ADDRESS_BITS = 8,
    parameter integer CLI_DELAY_PS = 6000,
    parameter integer OUTPUT_DELAY_PS = 6000,
    parameter integer READ_DELAY_PS = 10_000,
    parameter integer INPUT_CLAMP_SHIFT = 0,
    parameter integer BLACK_CLAMP_SHIFT = 0,
    parameter logic [31:0] STEERING_3 = 32'h0101_1212,
    parameter logic [31:0] STEERING_4 = 32'h0120_0120,
    parameter logic [31:0] STEERING_5 = 32'h0120_2100,
    parameter logic [31:0] STEERING_6 = 32'h0123_0123,
    parameter logic [31:0] STEERING_7 = 32'h0123_2301,
    parameter integer HBLK_MASK_INVERTED = 0
) (
    input  wire               cli, hd, vd,
    input  wire               sl, sck,
    inout  wire               sdi,
    input  wire               clpob, clpdm, hblk, pblk,
    input  wire signed [31:0] ccdin,
    output wire               h1, h2, h3, h4, rg,
    output wire        [11:0] d
);
  // Not pins: they are here for waveforms.
  wire shp, shd, clpob_active, clpdm_active, hblk_active, pblk_active;
  wire h1_oe, h2_oe, h3_oe, h4_oe, rg_oe, d_oe, sdi_oe;
  wire unused = &{shp, shd, clpob_active, clpdm_active, hblk_active, pblk_active};

  wire h_level, rg_level, sdi_level;
  wire [11:0] code;

  ad9849_shell #(
      .BITS(12),
      .ADDRESS_BITS(ADDRESS_BITS),
      .CLI_DELAY_PS(CLI_DELAY_PS),
      .OUTPUT_DELAY_PS(OUTPUT_DELAY_PS),
      .READ_DELAY_PS(READ_DELAY_PS),
      .INPUT_CLAMP_SHIFT(INPUT_CLAMP_SHIFT),
      .BLACK_CLAMP_SHIFT(BLACK_CLAMP_SHIFT),
      .HBLK_MASK_INVERTED(HBLK_MASK_INVERTED),
      .STEERING(160'(STEERING_7) << 128 | 160'(STEERING_6) << 96 | 160'(STEERING_5) << 64 | 160'(STEERING_4) << 32
                | 160'(STEERING_3))
  ) shell (
      .cli_i(cli), .hd_i(hd), .vd_i(vd), .sl_i(sl), .sck_i(sck), .sdi_i(sdi), .ccdin_i(ccdin),
      .pulses_i({pblk, hblk, clpob, clpdm}),
      .active_o({pblk_active, hblk_active, clpob_active, clpdm_active}),
      .clocks_o({shd, shp, rg_level, h_level}),
      .drivers_on_o({rg_oe, h4_oe, h3_oe, h2_oe, h1_oe}),
      .data_o({d_oe, code}),
      .read_o({sdi_oe, sdi_level})
  );

  assign h1  = h1_oe ? h_level : 1'bz;
  assign h2  = h2_oe ? !h_level : 1'bz;
  assign h3  = h3_oe ? h_level : 1'bz;
  assign h4  = h4_oe ? !h_level : 1'bz;
  assign rg  = rg_oe ? rg_level : 1'bz;
  assign d   = d_oe ? code : 12'bz;
  assign sdi = sdi_oe ? sdi_level : 1'bz;
endmodule

`default_nettype wire
`endif
