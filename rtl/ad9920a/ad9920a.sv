// The AD9920A, a 12-bit CCD signal processor with a timing generator and V-driver, at its pins.
// See docs/models/ad9920a.md. Simulation only: this module places the core's edges in time.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer CLI_DELAY_PS = 6000,
    parameter integer OUTPUT_DELAY_PS = 1000,
    parameter integer CDS_CODE_0DB = 4,
    parameter integer SEQ_HOLD_LSB = 2,
    parameter integer SLAVE_RESET_EDGES = 36,
    parameter integer MASTER_DELAY_CYCLES = 0,
    parameter integer HBLK_COUNT_BITS = 4,
    parameter integer H5DRV_LSB = 0,
    parameter integer XSUBCK_STBY_BIT = 24,
    parameter integer CDS_CODE_MINUS_3DB = 0,
    parameter integer CDS_CODE_3DB = 6,
    parameter integer CDS_CODE_6DB = 7,
    parameter integer BLACK_CLAMP_SHIFT = 0,
    parameter integer GP2_TOGGLE_ADDRESS = 'h82,
    parameter integer GP_TOGGLE_STRIDE = 6,
    parameter integer PATTERN_XV_STRIDE = 2,
    parameter integer PATTERN_TOG3_WORD = 'h1,
    parameter integer SEQ_VREP_MODE_LSB = 14,
    parameter integer SEQ_HBLK_MODE_LSB = 24,
    parameter integer SEQ_GROUP_C_WORD = 'hf,
    parameter integer SEQ_GROUP_D_WORD = 'h11,
    parameter integer SEQ_HBLK_ODD_WORD = 'h19,
    parameter integer SEQ_HBLK_EVEN_WORD = 'h1c,
    parameter integer FIELD_SCP4_WORD = 'h5,
    parameter integer FIELD_SCP6_WORD = 'h6,
    parameter integer FIELD_SCP8_WORD = 'h7,
    parameter integer FIELD_SGMASK_WORD = 'h9,
    parameter integer FIELD_SWEEP0_LSB = 20,
    parameter integer FIELD_SWEEP3_LSB = 14,
    parameter integer THREE_LEVEL_TABLE = 'h6,
    parameter integer TWO_LEVEL_TABLE = 'h1,
    parameter integer SUBCK_TABLE = 'h1a,
    parameter integer V_OFF_LEVEL = 1,
    parameter integer SUBCK_OFF_LEVEL = 0,
    parameter integer HBLK_MASK_INVERTED = 0
) (
    input  wire               cli, sync,
    input  wire               sl, sck, sdata,
    input  wire               vdr_en, xsubcnt, legen,
    input  wire signed [31:0] ccdin,
    inout  wire               hd, vd,
    output wire               h1, h2, h3, h4, h5, h6, h7, h8, hl, rg,
    output wire        [ 1:0] v1a, v1b, v2a, v2b, v3a, v3b, v4, v5, v6,
    output wire               v7, v8, v9, v10, v11, v12, v13, v14, v15, v16,
    output wire        [ 1:0] subck,
    output wire               gpo1, gpo2, gpo3, gpo4, gpo7, gpo8,
    output wire        [11:0] d,
    output wire               dclk
);
  // CDS_CODE_0DB and SEQ_HOLD_LSB are only checked: any other code acts as 0 dB, and HOLD is not modelled.
  // Range checks, from `make generate`. A module that does not exist stops every simulator, with its name.
  if (CLI_DELAY_PS < 1 || CLI_DELAY_PS > 12000) begin : bad_0 CLI_DELAY_PS_out_of_range stop (); end
  if (OUTPUT_DELAY_PS < 0 || OUTPUT_DELAY_PS > 10000) begin : bad_1 OUTPUT_DELAY_PS_out_of_range stop (); end
  if (CDS_CODE_0DB < 0 || CDS_CODE_0DB > 7) begin : bad_2 CDS_CODE_0DB_out_of_range stop (); end
  if (SEQ_HOLD_LSB < 0 || SEQ_HOLD_LSB > 24) begin : bad_3 SEQ_HOLD_LSB_out_of_range stop (); end
  if (SLAVE_RESET_EDGES < 2 || SLAVE_RESET_EDGES > 62) begin : bad_4 SLAVE_RESET_EDGES_out_of_range stop (); end
  if (MASTER_DELAY_CYCLES < 0 || MASTER_DELAY_CYCLES > 63) begin : bad_5 MASTER_DELAY_CYCLES_out_of_range stop (); end
  if (HBLK_COUNT_BITS < 1 || HBLK_COUNT_BITS > 4) begin : bad_6 HBLK_COUNT_BITS_out_of_range stop (); end
  if (H5DRV_LSB < 0 || H5DRV_LSB > 13) begin : bad_7 H5DRV_LSB_out_of_range stop (); end
  if (XSUBCK_STBY_BIT < 24 || XSUBCK_STBY_BIT > 27) begin : bad_8 XSUBCK_STBY_BIT_out_of_range stop (); end
  if (CDS_CODE_MINUS_3DB < 0 || CDS_CODE_MINUS_3DB > 7) begin : bad_9 CDS_CODE_MINUS_3DB_out_of_range stop (); end
  if (CDS_CODE_3DB < 0 || CDS_CODE_3DB > 7) begin : bad_10 CDS_CODE_3DB_out_of_range stop (); end
  if (CDS_CODE_6DB < 0 || CDS_CODE_6DB > 7) begin : bad_11 CDS_CODE_6DB_out_of_range stop (); end
  if (BLACK_CLAMP_SHIFT < 0 || BLACK_CLAMP_SHIFT > 8) begin : bad_12 BLACK_CLAMP_SHIFT_out_of_range stop (); end
  if (GP2_TOGGLE_ADDRESS < 130 || GP2_TOGGLE_ADDRESS > 200) begin : bad_13 GP2_TOGGLE_ADDRESS_out_of_range stop (); end
  if (GP_TOGGLE_STRIDE < 6 || GP_TOGGLE_STRIDE > 8) begin : bad_14 GP_TOGGLE_STRIDE_out_of_range stop (); end
  if (PATTERN_XV_STRIDE < 1 || PATTERN_XV_STRIDE > 2) begin : bad_15 PATTERN_XV_STRIDE_out_of_range stop (); end
  if (PATTERN_TOG3_WORD < 1 || PATTERN_TOG3_WORD > 24) begin : bad_16 PATTERN_TOG3_WORD_out_of_range stop (); end
  if (SEQ_VREP_MODE_LSB < 0 || SEQ_VREP_MODE_LSB > 26) begin : bad_17 SEQ_VREP_MODE_LSB_out_of_range stop (); end
  if (SEQ_HBLK_MODE_LSB < 0 || SEQ_HBLK_MODE_LSB > 27) begin : bad_18 SEQ_HBLK_MODE_LSB_out_of_range stop (); end
  if (SEQ_GROUP_C_WORD < 0 || SEQ_GROUP_C_WORD > 38) begin : bad_19 SEQ_GROUP_C_WORD_out_of_range stop (); end
  if (SEQ_GROUP_D_WORD < 0 || SEQ_GROUP_D_WORD > 38) begin : bad_20 SEQ_GROUP_D_WORD_out_of_range stop (); end
  if (SEQ_HBLK_ODD_WORD < 0 || SEQ_HBLK_ODD_WORD > 37) begin : bad_21 SEQ_HBLK_ODD_WORD_out_of_range stop (); end
  if (SEQ_HBLK_EVEN_WORD < 0 || SEQ_HBLK_EVEN_WORD > 37) begin : bad_22 SEQ_HBLK_EVEN_WORD_out_of_range stop (); end
  if (FIELD_SCP4_WORD < 0 || FIELD_SCP4_WORD > 15) begin : bad_23 FIELD_SCP4_WORD_out_of_range stop (); end
  if (FIELD_SCP6_WORD < 0 || FIELD_SCP6_WORD > 15) begin : bad_24 FIELD_SCP6_WORD_out_of_range stop (); end
  if (FIELD_SCP8_WORD < 0 || FIELD_SCP8_WORD > 15) begin : bad_25 FIELD_SCP8_WORD_out_of_range stop (); end
  if (FIELD_SGMASK_WORD < 0 || FIELD_SGMASK_WORD > 15) begin : bad_26 FIELD_SGMASK_WORD_out_of_range stop (); end
  if (FIELD_SWEEP0_LSB < 20 || FIELD_SWEEP0_LSB > 22) begin : bad_27 FIELD_SWEEP0_LSB_out_of_range stop (); end
  if (FIELD_SWEEP3_LSB < 14 || FIELD_SWEEP3_LSB > 16) begin : bad_28 FIELD_SWEEP3_LSB_out_of_range stop (); end
  if (THREE_LEVEL_TABLE < 0 || THREE_LEVEL_TABLE > 255) begin : bad_29 THREE_LEVEL_TABLE_out_of_range stop (); end
  if (TWO_LEVEL_TABLE < 0 || TWO_LEVEL_TABLE > 3) begin : bad_30 TWO_LEVEL_TABLE_out_of_range stop (); end
  if (SUBCK_TABLE < 0 || SUBCK_TABLE > 255) begin : bad_31 SUBCK_TABLE_out_of_range stop (); end
  if (V_OFF_LEVEL < 0 || V_OFF_LEVEL > 1) begin : bad_32 V_OFF_LEVEL_out_of_range stop (); end
  if (SUBCK_OFF_LEVEL < 0 || SUBCK_OFF_LEVEL > 2) begin : bad_33 SUBCK_OFF_LEVEL_out_of_range stop (); end
  if (HBLK_MASK_INVERTED < 0 || HBLK_MASK_INVERTED > 1) begin : bad_34 HBLK_MASK_INVERTED_out_of_range stop (); end

  // Not pins: they are here for waveforms.
  wire [23:0] xv;
  wire xsubck, clpob, pblk, hblk, shp, shd;
  wire h1_oe, h2_oe, h3_oe, h4_oe, h5_oe, h6_oe, h7_oe, h8_oe, hl_oe, rg_oe;
  wire gpo1_oe, gpo2_oe, gpo3_oe, gpo4_oe, gpo7_oe, gpo8_oe, hd_oe, vd_oe, d_oe;

  // What the core says of a cycle, and then the same placed in time.
  wire awake, tick, placed, samples;
  wire [12*64-1:0] cycle_waves;
  wire [57:0] cycle_levels;
  wire [11:0] cycle_code, code;
  wire [5:0] d_position, shp_position, shd_position;
  wire signed [31:0] reference_uv, video_uv;
  wire [9:0] clocks;
  wire [8:1] gpo;
  wire [1:0] pinless_oe;
  wire hd_level, vd_level;
  wire unused = &{clpob, pblk, hblk, shd, pinless_oe};

  // SYNC and SL have pull-ups (Table 8).
  ad9920a_core #(
      .SLAVE_RESET_EDGES(SLAVE_RESET_EDGES), .MASTER_DELAY_CYCLES(MASTER_DELAY_CYCLES),
      .HBLK_COUNT_BITS(HBLK_COUNT_BITS), .H5DRV_LSB(H5DRV_LSB), .XSUBCK_STBY_BIT(XSUBCK_STBY_BIT),
      .CDS_CODE_MINUS_3DB(CDS_CODE_MINUS_3DB), .CDS_CODE_3DB(CDS_CODE_3DB), .CDS_CODE_6DB(CDS_CODE_6DB),
      .BLACK_CLAMP_SHIFT(BLACK_CLAMP_SHIFT), .GP2_TOGGLE_ADDRESS(GP2_TOGGLE_ADDRESS),
      .GP_TOGGLE_STRIDE(GP_TOGGLE_STRIDE), .PATTERN_XV_STRIDE(PATTERN_XV_STRIDE),
      .PATTERN_TOG3_WORD(PATTERN_TOG3_WORD), .SEQ_VREP_MODE_LSB(SEQ_VREP_MODE_LSB),
      .SEQ_HBLK_MODE_LSB(SEQ_HBLK_MODE_LSB), .SEQ_GROUP_C_WORD(SEQ_GROUP_C_WORD), .SEQ_GROUP_D_WORD(SEQ_GROUP_D_WORD),
      .SEQ_HBLK_ODD_WORD(SEQ_HBLK_ODD_WORD), .SEQ_HBLK_EVEN_WORD(SEQ_HBLK_EVEN_WORD),
      .FIELD_SCP4_WORD(FIELD_SCP4_WORD), .FIELD_SCP6_WORD(FIELD_SCP6_WORD), .FIELD_SCP8_WORD(FIELD_SCP8_WORD),
      .FIELD_SGMASK_WORD(FIELD_SGMASK_WORD), .FIELD_SWEEP0_LSB(FIELD_SWEEP0_LSB), .FIELD_SWEEP3_LSB(FIELD_SWEEP3_LSB),
      .HBLK_MASK_INVERTED(HBLK_MASK_INVERTED)
  ) core (
      .cli_i(cli), .awake_i(awake), .sync_i(sync !== 1'b0), .hd_i(hd), .vd_i(vd),
      .sl_i(sl !== 1'b0), .sck_i(sck), .sdata_i(sdata), .tick_o(tick), .placed_i(placed), .waves_o(cycle_waves),
      .d_enable_o(cycle_levels[57]), .clpob_o(cycle_levels[56]), .pblk_o(cycle_levels[55]), .hblk_o(cycle_levels[54]),
      .master_o(cycle_levels[53]), .hd_o(cycle_levels[52]), .vd_o(cycle_levels[51]), .xsubck_o(cycle_levels[50]),
      .clock_enables_o(cycle_levels[49:40]), .gpo_enables_o(cycle_levels[39:32]), .gpo_o(cycle_levels[31:24]),
      .xv_o(cycle_levels[23:0]), .d_o(cycle_code), .d_position_o(d_position),
      .shp_position_o(shp_position), .shd_position_o(shd_position), .samples_o(samples),
      .reference_i(reference_uv), .video_i(video_uv)
  );

  edge_placer #(
      .POSITIONS(64), .DELAY_PS(CLI_DELAY_PS), .WAVES(12), .LEVELS(58), .LEVELS_POWER_ON({3'b111, 55'd0}),
      .WORD_BITS(12), .WORD_DELAY_PS(OUTPUT_DELAY_PS)
  ) placer (
      .clk_i(cli), .awake_o(awake), .tick_i(tick), .placed_o(placed),
      .waves_i(cycle_waves), .waves_o({dclk, shp, clocks}),
      .levels_i(cycle_levels),
      .levels_o({d_oe, clpob, pblk, hblk, hd_oe, hd_level, vd_level, xsubck,
                 rg_oe, hl_oe, h8_oe, h7_oe, h6_oe, h5_oe, h4_oe, h3_oe, h2_oe, h1_oe,
                 gpo8_oe, gpo7_oe, pinless_oe, gpo4_oe, gpo3_oe, gpo2_oe, gpo1_oe, gpo, xv}),
      .word_i(cycle_code), .word_position_i(d_position), .word_o(code),
      .analog_i(ccdin), .sample_i(samples), .reference_position_i(shp_position), .video_position_i(shd_position),
      .reference_o(reference_uv), .video_o(video_uv)
  );

  ad9920a_v_driver #(
      .THREE_LEVEL_TABLE(THREE_LEVEL_TABLE), .TWO_LEVEL_TABLE(TWO_LEVEL_TABLE), .SUBCK_TABLE(SUBCK_TABLE),
      .V_OFF_LEVEL(V_OFF_LEVEL), .SUBCK_OFF_LEVEL(SUBCK_OFF_LEVEL)
  ) v_driver (
      .vdr_en_i(vdr_en), .legen_i(legen), .xsubcnt_i(xsubcnt), .xv_i(xv), .xsubck_i(xsubck),
      .gpo5_i(gpo[5]), .gpo6_i(gpo[6]), .v1a_o(v1a), .v1b_o(v1b), .v2a_o(v2a), .v2b_o(v2b), .v3a_o(v3a), .v3b_o(v3b),
      .v4_o(v4), .v5_o(v5), .v6_o(v6), .two_level_o({v16, v15, v14, v13, v12, v11, v10, v9, v8, v7}), .subck_o(subck)
  );

  assign shd = !shp;
  assign vd_oe = hd_oe;
  assign hd = hd_oe ? hd_level : 1'bz;
  assign vd = vd_oe ? vd_level : 1'bz;
  assign h1 = h1_oe ? clocks[0] : 1'bz;
  assign h2 = h2_oe ? clocks[1] : 1'bz;
  assign h3 = h3_oe ? clocks[2] : 1'bz;
  assign h4 = h4_oe ? clocks[3] : 1'bz;
  assign h5 = h5_oe ? clocks[4] : 1'bz;
  assign h6 = h6_oe ? clocks[5] : 1'bz;
  assign h7 = h7_oe ? clocks[6] : 1'bz;
  assign h8 = h8_oe ? clocks[7] : 1'bz;
  assign hl = hl_oe ? clocks[8] : 1'bz;
  assign rg = rg_oe ? clocks[9] : 1'bz;
  assign gpo1 = gpo1_oe ? gpo[1] : 1'bz;
  assign gpo2 = gpo2_oe ? gpo[2] : 1'bz;
  assign gpo3 = gpo3_oe ? gpo[3] : 1'bz;
  assign gpo4 = gpo4_oe ? gpo[4] : 1'bz;
  assign gpo7 = gpo7_oe ? gpo[7] : 1'bz;
  assign gpo8 = gpo8_oe ? gpo[8] : 1'bz;
  assign d = d_oe ? code : 12'bz;
endmodule

`default_nettype wire
