// Simulation only: the core of either variant, with its edges placed in time.
`ifndef CCDBENCH_AD9849_SHELL
`define CCDBENCH_AD9849_SHELL
`timescale 1ps / 1ps
`default_nettype none

module ad9849_shell #(
    parameter integer BITS = 12,
    parameter integer ADDRESS_BITS = 8,
    parameter integer CLI_DELAY_PS = 6000,
    parameter integer OUTPUT_DELAY_PS = 6000,
    parameter integer READ_DELAY_PS = 10_000,
    parameter integer INPUT_CLAMP_SHIFT = 0,
    parameter integer BLACK_CLAMP_SHIFT = 0,
    parameter logic [159:0] STEERING = '0,  // STEERING_7 down to STEERING_3
    parameter integer HBLK_MASK_INVERTED = 0
) (
    input  wire                   cli_i,
    input  wire                   hd_i,
    input  wire                   vd_i,
    input  wire                   sl_i,
    input  wire                   sck_i,
    input  wire                   sdi_i,
    input  wire        [     3:0] pulses_i,      // PBLK, HBLK, CLPOB, CLPDM
    input  wire signed [    31:0] ccdin_i,
    output wire        [     3:0] active_o,
    output wire        [     3:0] clocks_o,      // SHD, SHP, RG, H1
    output wire        [     4:0] drivers_on_o,  // RG, then H4 down to H1
    output wire        [  BITS:0] data_o,        // the enable, then the code
    output wire        [     1:0] read_o         // the enable, then the bit
);
  if (ADDRESS_BITS < 8 || ADDRESS_BITS > 16) begin : bad_frame
    ADDRESS_BITS_must_be_8_to_16 stop ();
  end
  if (CLI_DELAY_PS < 1 || CLI_DELAY_PS > 15_000 || OUTPUT_DELAY_PS < 1 || OUTPUT_DELAY_PS > 15_000) begin : bad_delay
    CLI_DELAY_PS_and_OUTPUT_DELAY_PS_must_be_1_to_15000 stop ();
  end
  if (READ_DELAY_PS < 1 || READ_DELAY_PS > 50_000) begin : bad_read_delay
    READ_DELAY_PS_must_be_1_to_50000 stop ();
  end
  if ((STEERING & {40{4'hc}}) != 0) begin : bad_steering
    STEERING_digits_must_be_0_to_3 stop ();
  end

  wire awake, placed, running, d_oe, sdi, sdi_oe;
  wire [191:0] waves;
  wire [4:0] drivers_on;
  wire [BITS-1:0] d;
  wire [5:0] d_position, shp_position, shd_position;
  wire signed [31:0] reference_uv, video_uv;

  ad9849_core #(
      .BITS(BITS),
      .ADDRESS_BITS(ADDRESS_BITS),
      .INPUT_CLAMP_SHIFT(INPUT_CLAMP_SHIFT),
      .BLACK_CLAMP_SHIFT(BLACK_CLAMP_SHIFT),
      .HBLK_MASK_INVERTED(HBLK_MASK_INVERTED),
      .STEERING(STEERING)
  ) core (
      .cli_i, .awake_i(awake), .hd_i, .vd_i, .pulses_i, .active_o,
      .sl_i, .sck_i, .sdi_i, .sdi_o(sdi), .sdi_oe_o(sdi_oe),
      .placed_i(placed), .waves_o(waves), .drivers_on_o(drivers_on),
      .d_o(d), .d_oe_o(d_oe), .d_position_o(d_position),
      .running_o(running), .shp_position_o(shp_position), .shd_position_o(shd_position),
      .reference_i(reference_uv), .video_i(video_uv)
  );

  edge_placer #(
      .POSITIONS(48),
      .DELAY_PS(CLI_DELAY_PS),
      .WAVES(4),
      .LEVELS(5),
      .LEVELS_POWER_ON(5'b11111),
      .WORD_BITS(BITS + 1),
      .WORD_POWER_ON({1'b1, {BITS{1'b0}}}),
      .WORD_DELAY_PS(OUTPUT_DELAY_PS)
  ) placer (
      .clk_i(cli_i), .awake_o(awake), .tick_i(1'b1), .placed_o(placed),
      .waves_i(waves), .waves_o(clocks_o),
      .levels_i(drivers_on), .levels_o(drivers_on_o),
      .word_i({d_oe, d}), .word_position_i(d_position), .word_o(data_o),
      .analog_i(ccdin_i), .sample_i(running), .reference_position_i(shp_position), .video_position_i(shd_position),
      .reference_o(reference_uv), .video_o(video_uv)
  );

  transport_delay #(.WIDTH(2), .DELAY_PS(READ_DELAY_PS)) read_delay (.data_i({sdi_oe, sdi}), .data_o(read_o));
endmodule

`default_nettype wire
`endif
