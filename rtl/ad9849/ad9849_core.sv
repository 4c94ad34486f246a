// The synthesizable part of the AD9848 and AD9849. After each CLI edge its outputs describe that cycle.
`ifndef CCDBENCH_AD9849_CORE
`define CCDBENCH_AD9849_CORE
`timescale 1ps / 1ps
`default_nettype none

module ad9849_core #(
    parameter integer BITS = 12,
    parameter integer ADDRESS_BITS = 8,
    parameter integer INPUT_CLAMP_SHIFT = 0,
    parameter integer BLACK_CLAMP_SHIFT = 0,
    parameter logic [159:0] STEERING = '0,
    parameter integer HBLK_MASK_INVERTED = 0
) (
    input  wire                   cli_i,
    input  wire                   awake_i,       // 0 while CLI's first value could be taken for an edge
    input  wire                   hd_i,
    input  wire                   vd_i,
    input  wire        [     3:0] pulses_i,      // PBLK, HBLK, CLPOB, CLPDM
    output wire        [     3:0] active_o,
    input  wire                   sl_i,
    input  wire                   sck_i,
    input  wire                   sdi_i,
    output wire                   sdi_o,
    output wire                   sdi_oe_o,
    // To and from edge_placer.
    input  wire                   placed_i,
    output wire        [   191:0] waves_o,       // SHD, SHP, RG, H1
    output wire        [     4:0] drivers_on_o,  // RG, then H4 down to H1
    output wire        [BITS-1:0] d_o,
    output wire                   d_oe_o,
    output wire        [     5:0] d_position_o,
    output wire                   running_o,
    output wire        [     5:0] shp_position_o,
    output wire        [     5:0] shd_position_o,
    input  wire signed [    31:0] reference_i,
    input  wire signed [    31:0] video_i
);
  // Whole register images are left out of waves everywhere: nobody can read 1452 bits.
  // verilator tracing_off
  wire [6*ad9849_regs::WORDS-1:0] written;
  // verilator tracing_on
  wire [15:0] fieldval_sent, fieldval_writes;
  wire fieldval, preventupdate, readback, vdhdpol, hblkretime, running, disblack;
  wire [5:0] ctlmode, shp_position, shd_position;
  wire [4:0] drivers_on;
  wire [47:0] h1_wave, rg_wave, shp_wave, shd_wave, from_h1_rise;

  ad9849_serial #(.ADDRESS_BITS(ADDRESS_BITS)) serial (
      .sl_i, .sck_i, .sdi_i, .sdi_o, .sdi_oe_o,
      .readback_i(readback), .written_o(written), .fieldval_writes_o(fieldval_sent)
  );

  ad9849_sl_registers sl_registers (
      .sl_i, .written_i(written), .fieldval_writes_i(fieldval_sent), .fieldval_writes_o(fieldval_writes),
      .fieldval_o(fieldval), .preventupdate_o(preventupdate), .readback_o(readback), .vdhdpol_o(vdhdpol),
      .hblkretime_o(hblkretime), .running_o(running), .disblack_o(disblack),
      .ctlmode_o(ctlmode), .drivers_on_o(drivers_on),
      .h1_wave_o(h1_wave), .rg_wave_o(rg_wave), .shp_wave_o(shp_wave), .shd_wave_o(shd_wave),
      .from_h1_rise_o(from_h1_rise), .shp_position_o(shp_position), .shd_position_o(shd_position)
  );

  // SL may rise at any time, but a cycle keeps what was in force at its CLI edge.
  logic disblack_q = 1'b0, enablepxga_q = 1'b0, outputlat_q = 1'b0, tristateout_q = 1'b0;
  logic [2:0] steering_q = '0;
  logic [4:0] drivers_on_q = '0;
  logic [5:0] shp_position_q = '0, shd_position_q = '0;

  always_ff @(posedge cli_i) begin
    disblack_q <= disblack;
    {tristateout_q, outputlat_q, enablepxga_q, steering_q} <= ctlmode;
    drivers_on_q <= drivers_on;
    shp_position_q <= shp_position;
    shd_position_q <= shd_position;
  end

  wire line_starts, field_starts, odd_line, odd_field;
  wire [11:0] next_line, pixel;

  ad9849_counters counters (
      .cli_i, .awake_i, .hd_i, .vd_i,
      .vdhdpol_i(vdhdpol), .fieldval_i(fieldval), .fieldval_writes_i(fieldval_writes),
      .line_starts_o(line_starts), .field_starts_o(field_starts), .next_line_o(next_line),
      .pixel_o(pixel), .odd_line_o(odd_line), .odd_field_o(odd_field)
  );

  wire out_cont, hblkextmask;
  wire [9:0] ccdgain;
  wire [7:0] refblack;
  wire [23:0] pxga_gains;
  wire [5:0] doutphase;
  wire [26:0] clpdm_settings, clpob_settings, hblk_settings, pblk_settings;

  ad9849_line_registers line_registers (
      .cli_i, .line_starts_i(line_starts), .field_starts_i(field_starts), .next_line_i(next_line),
      .preventupdate_i(preventupdate), .written_i(written),
      .out_cont_o(out_cont), .ccdgain_o(ccdgain), .refblack_o(refblack), .pxga_gains_o(pxga_gains),
      .doutphase_o(doutphase), .hblkextmask_o(hblkextmask),
      .clpdm_o(clpdm_settings), .clpob_o(clpob_settings), .hblk_o(hblk_settings), .pblk_o(pblk_settings)
  );

  wire clpdm, clpob, hblk, pblk;
  // HBLK always starts inactive: in place of a start level, its sequences hold the mask level.
  wire [26:0] hblk_timing = {hblk_settings[26:25], 1'b1, hblk_settings[23:0]};
  wire mask = (hblk_settings[26] ? hblkextmask : hblk_settings[24]) ^ (HBLK_MASK_INVERTED != 0);

  ad9849_pulse clpdm_pulse (.cli_i, .awake_i, .pin_i(pulses_i[0]), .pixel_i(pixel), .settings_i(clpdm_settings), .active_o(clpdm));
  ad9849_pulse clpob_pulse (.cli_i, .awake_i, .pin_i(pulses_i[1]), .pixel_i(pixel), .settings_i(clpob_settings), .active_o(clpob));
  ad9849_pulse hblk_pulse (.cli_i, .awake_i, .pin_i(pulses_i[2]), .pixel_i(pixel), .settings_i(hblk_timing), .active_o(hblk));
  ad9849_pulse pblk_pulse (.cli_i, .awake_i, .pin_i(pulses_i[3]), .pixel_i(pixel), .settings_i(pblk_settings), .active_o(pblk));

  wire [47:0] h1, rg, shp, shd;

  ad9849_clocks clocks (
      .cli_i, .placed_i, .running_i(running), .hblkretime_i(hblkretime),
      .h1_wave_i(h1_wave), .rg_wave_i(rg_wave), .shp_wave_i(shp_wave), .shd_wave_i(shd_wave),
      .from_h1_rise_i(from_h1_rise), .out_cont_i(out_cont), .hblk_i(hblk), .mask_i(mask),
      .running_o, .h1_o(h1), .rg_o(rg), .shp_o(shp), .shd_o(shd)
  );

  wire [1:0] colour;
  wire [BITS-1:0] code;

  ad9849_steering #(.PATTERNS(STEERING)) steering (
      .mode_i(steering_q), .pixel_i(pixel), .odd_line_i(odd_line), .odd_field_i(odd_field), .colour_o(colour)
  );

  // Code 0 is the 4 dB of a PxGA that is not enabled.
  wire [5:0] pxga = enablepxga_q ? pxga_gains[6*colour+:6] : 6'd0;

  ad9849_video #(.BITS(BITS), .INPUT_CLAMP_SHIFT(INPUT_CLAMP_SHIFT), .BLACK_CLAMP_SHIFT(BLACK_CLAMP_SHIFT)) video (
      .cli_i, .placed_i, .blank_i(pblk || !running_o), .clpdm_i(clpdm), .clpob_i(clpob),
      .disblack_i(disblack_q), .pxga_i(pxga), .vga_i(ccdgain), .refblack_i(refblack),
      .reference_i, .video_i, .code_o(code)
  );

  assign active_o = {pblk, hblk, clpob, clpdm};
  assign waves_o = {shd, shp, rg, h1};
  assign drivers_on_o = drivers_on_q;
  assign d_o = out_cont ? code : '0;
  assign d_oe_o = !tristateout_q;
  assign d_position_o = outputlat_q ? shd_position_q : ad9849_edges::position(doutphase);
  assign shp_position_o = shp_position_q;
  assign shd_position_o = shd_position_q;
endmodule

`default_nettype wire
`endif
