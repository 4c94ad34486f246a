// All of the AD9806 but its delays and pads. Synthesizable.
`timescale 1ps / 1ps
`default_nettype none

module ad9806_core #(
    parameter integer ADDR_MODES = ad9806_regs::INPUT_MODE_ADDR,
    parameter integer ADDR_PGA = ad9806_regs::PGA_ADDR,
    parameter integer ADDR_DAC1 = ad9806_regs::DAC1_ADDR,
    parameter integer ADDR_DAC2 = ad9806_regs::DAC2_ADDR,
    parameter integer ADDR_MODES2 = ad9806_regs::DAC_ENABLE_ADDR,
    parameter integer LSB_A = ad9806_regs::INPUT_MODE_LSB,
    parameter integer LSB_B = ad9806_regs::OUTPUT_MODE_LSB,
    parameter integer LSB_C = ad9806_regs::CLOCK_MODE_LSB,
    parameter integer LSB_D = ad9806_regs::POWER_MODE_LSB,
    parameter integer LSB_E = ad9806_regs::CLAMP_LEVEL_LSB,
    parameter integer LSB_J = ad9806_regs::EVEN_ODD_OFF_LSB,
    parameter integer LSB_M = ad9806_regs::DAC_ENABLE_LSB,
    parameter integer BLACK_CLAMP_SHIFT = 0,
    parameter integer INPUT_CLAMP_SHIFT = 0,
    parameter integer CLAMP_DROOP_UV = 0,
    parameter integer AUXMID_CENTRE_UV = 0,
    parameter integer VDD_UV = 3_000_000
) (
    input  wire               adcclk_i,
    output wire               samples_high_o,  // SHP and SHD are active high
    input  wire               shp_i,           // rises when reference_i is to be taken
    input  wire signed [31:0] reference_i,
    input  wire               shd_i,           // rises when video_i is to be taken
    input  wire signed [31:0] video_i,
    input  wire               clpob_i,
    input  wire               clpdm_i,
    input  wire               pblk_i,
    input  wire               stby_i,
    input  wire signed [31:0] auxin_i,
    input  wire signed [31:0] auxmid_i,
    input  wire signed [31:0] adcin_i,
    input  wire               sl_i,
    input  wire               sck_i,
    input  wire               sdata_i,
    output wire               sdata_o,
    output wire               sdata_oe_o,
    output wire        [ 9:0] d_o,
    output wire               d_oe_o,
    output wire signed [31:0] dac1_o,
    output wire signed [31:0] dac2_o
);
  if (VDD_UV < 2_700_000 || VDD_UV > 3_600_000) begin : bad_parameter
    VDD_UV_must_be_from_2700000_to_3600000 stop ();
  end

  localparam integer DAC_HEADROOM_UV = 100_000;

  wire [1:0] input_mode, output_mode, power_mode, clamp_level;
  wire [9:0] pga, code;
  wire [7:0] dac1_code, dac2_code;
  wire clamps_high, dac_enable, restart;
  wire signed [31:0] cds_uv, video_uv;

  ad9806_registers #(
      .ADDR_MODES(ADDR_MODES), .ADDR_PGA(ADDR_PGA), .ADDR_DAC1(ADDR_DAC1), .ADDR_DAC2(ADDR_DAC2),
      .ADDR_MODES2(ADDR_MODES2), .LSB_A(LSB_A), .LSB_B(LSB_B), .LSB_C(LSB_C), .LSB_D(LSB_D), .LSB_E(LSB_E),
      .LSB_J(LSB_J), .LSB_M(LSB_M)
  ) registers (
      .sl_i,
      .sck_i,
      .sdata_i,
      .sdata_o,
      .sdata_oe_o,
      .input_mode_o(input_mode),
      .output_mode_o(output_mode),
      .clock_mode_o({samples_high_o, clamps_high}),
      .power_mode_o(power_mode),
      .clamp_level_o(clamp_level),
      .pga_o(pga),
      .dac1_o(dac1_code),
      .dac2_o(dac2_code),
      .dac_enable_o(dac_enable)
  );

  wire shut_down = power_mode == ad9806_modes::POWER_SHUT_DOWN;
  wire standby = power_mode == ad9806_modes::POWER_STANDBY || stby_i;

  ad9806_cds cds (
      .shp_i,
      .reference_i,
      .shd_i,
      .video_i,
      .adcclk_i,
      .cds_o(cds_uv)
  );

  ad9806_video #(
      .CLAMP_DROOP_UV  (CLAMP_DROOP_UV),
      .AUXMID_CENTRE_UV(AUXMID_CENTRE_UV)
  ) video (
      .adcclk_i,
      .input_mode_i(input_mode),
      .restart_i(restart),
      .auxin_i,
      .auxmid_i,
      .adcin_i,
      .signal_o(video_uv)
  );

  ad9806_converter #(
      .BLACK_CLAMP_SHIFT(BLACK_CLAMP_SHIFT),
      .INPUT_CLAMP_SHIFT(INPUT_CLAMP_SHIFT)
  ) converter (
      .adcclk_i,
      .powered_i(!shut_down && !standby),
      .input_mode_i(input_mode),
      .pga_i(pga),
      .clamp_level_i(clamp_level),
      .clpob_i(clpob_i == clamps_high),
      .clpdm_i(clpdm_i == clamps_high),
      .pblk_i(pblk_i == clamps_high),
      .restart_o(restart),
      .cds_i(cds_uv),
      .video_i(video_uv),
      .code_o(code)
  );

  assign d_o = output_mode == ad9806_modes::OUTPUT_0101 ? 10'b01_0101_0101 :
               output_mode == ad9806_modes::OUTPUT_1010 ? 10'b10_1010_1010 : code;
  assign d_oe_o = output_mode != ad9806_modes::OUTPUT_OFF;

  function automatic logic [31:0] dac_level(input logic [7:0] dac_code);
    dac_level = DAC_HEADROOM_UV + (32'(dac_code) * (VDD_UV - 2 * DAC_HEADROOM_UV) + 127) / 255;
  endfunction

  wire dacs_on = dac_enable && !shut_down;
  assign dac1_o = dacs_on ? dac_level(dac1_code) : '0;
  assign dac2_o = dacs_on ? dac_level(dac2_code) : '0;
endmodule

`default_nettype wire
