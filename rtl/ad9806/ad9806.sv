// The AD9806 CCD signal processor: its core, with the delays and pads around it. See docs/models/ad9806.md.
`timescale 1ps / 1ps
`default_nettype none

module ad9806 #(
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
    parameter integer APERTURE_DELAY_PS = 3000,
    parameter integer OUTPUT_DELAY_PS = 14_500,
    parameter integer BLACK_CLAMP_SHIFT = 0,
    parameter integer INPUT_CLAMP_SHIFT = 0,
    parameter integer CLAMP_DROOP_UV = 0,
    parameter integer AUXMID_CENTRE_UV = 0,
    parameter integer VDD_UV = 3_000_000
) (
    input  wire               adcclk,
    input  wire               shp,
    input  wire               shd,
    input  wire               clpob,
    input  wire               clpdm,
    input  wire               pblk,
    input  wire               stby,
    input  wire               sl,
    input  wire               sck,
    inout  wire               sdata,
    input  wire signed [31:0] ccdin,
    input  wire signed [31:0] auxin,
    input  wire signed [31:0] auxmid,
    input  wire signed [31:0] adcin,
    output wire        [ 9:0] d,
    output wire signed [31:0] dac1,
    output wire signed [31:0] dac2
);
  if (APERTURE_DELAY_PS < 1 || APERTURE_DELAY_PS > 9000) begin : bad_aperture
    APERTURE_DELAY_PS_must_be_from_1_to_9000 stop ();
  end
  if (OUTPUT_DELAY_PS < 7000 || OUTPUT_DELAY_PS > 16_000) begin : bad_output_delay
    OUTPUT_DELAY_PS_must_be_from_7000_to_16000 stop ();
  end

  wire started, clock, clpob_late, clpdm_late, pblk_late, stby_late;
  wire samples_high, shp_taken, shd_taken, answer, sdata_oe, core_d_oe, d_oe;
  wire signed [31:0] auxin_late, auxmid_late, adcin_late, reference_uv, video_uv;
  wire [9:0] core_d, d_late;

  ad9806_inputs inputs (
      .adcclk_i(adcclk),
      .controls_i({clpob, clpdm, pblk, stby}),
      .analog_i({auxin, auxmid, adcin}),
      .started_o(started),
      .adcclk_o(clock),
      .controls_o({clpob_late, clpdm_late, pblk_late, stby_late}),
      .analog_o({auxin_late, auxmid_late, adcin_late})
  );

  ad9806_aperture #(
      .DELAY_PS(APERTURE_DELAY_PS)
  ) shp_aperture (
      .started_i(started),
      .pulse_i(shp),
      .active_high_i(samples_high),
      .ccdin_i(ccdin),
      .sample_o(reference_uv),
      .taken_o(shp_taken)
  );

  ad9806_aperture #(
      .DELAY_PS(APERTURE_DELAY_PS)
  ) shd_aperture (
      .started_i(started),
      .pulse_i(shd),
      .active_high_i(samples_high),
      .ccdin_i(ccdin),
      .sample_o(video_uv),
      .taken_o(shd_taken)
  );

  ad9806_core #(
      .ADDR_MODES(ADDR_MODES), .ADDR_PGA(ADDR_PGA), .ADDR_DAC1(ADDR_DAC1), .ADDR_DAC2(ADDR_DAC2),
      .ADDR_MODES2(ADDR_MODES2), .LSB_A(LSB_A), .LSB_B(LSB_B), .LSB_C(LSB_C), .LSB_D(LSB_D), .LSB_E(LSB_E),
      .LSB_J(LSB_J), .LSB_M(LSB_M), .BLACK_CLAMP_SHIFT(BLACK_CLAMP_SHIFT), .INPUT_CLAMP_SHIFT(INPUT_CLAMP_SHIFT),
      .CLAMP_DROOP_UV(CLAMP_DROOP_UV), .AUXMID_CENTRE_UV(AUXMID_CENTRE_UV), .VDD_UV(VDD_UV)
  ) core (
      .adcclk_i(clock),
      .samples_high_o(samples_high),
      .shp_i(shp_taken),
      .reference_i(reference_uv),
      .shd_i(shd_taken),
      .video_i(video_uv),
      .clpob_i(clpob_late),
      .clpdm_i(clpdm_late),
      .pblk_i(pblk_late),
      .stby_i(stby_late),
      .auxin_i(auxin_late),
      .auxmid_i(auxmid_late),
      .adcin_i(adcin_late),
      .sl_i(sl),
      .sck_i(sck),
      .sdata_i(sdata),
      .sdata_o(answer),
      .sdata_oe_o(sdata_oe),
      .d_o(core_d),
      .d_oe_o(core_d_oe),
      .dac1_o(dac1),
      .dac2_o(dac2)
  );

  transport_delay #(
      .WIDTH(11),
      .DELAY_PS(OUTPUT_DELAY_PS),
      .POWER_ON({1'b1, 10'd0})
  ) output_delay (
      .data_i({core_d_oe, core_d}),
      .data_o({d_oe, d_late})
  );

  assign d = d_oe ? d_late : 'z;
  assign sdata = sdata_oe ? answer : 1'bz;
endmodule

`default_nettype wire
