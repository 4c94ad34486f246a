// The LM9822 scanner front end, at its pins: the core and its output delays. See docs/models/lm9822.md.
`timescale 1ps / 1ps
`default_nettype none

module lm9822 #(
    parameter integer LATENCY_PIXELS = 3,
    parameter integer LATENCY_MCLKS = 0,
    parameter integer COLOUR_ORDER = 0,
    parameter integer T_DDO_PS = 25_000,
    parameter integer T_SDDO_PS = 20_000,
    parameter integer C_CODES_PER_V = 2048,
    parameter integer VOS1_CCD_UV = 0,
    parameter integer VOS1_CIS_UV = 0,
    parameter integer VOS2_UV = 0,
    parameter integer VOS3_UV = 0
) (
    input  wire               mclk,
    input  wire               vsmp,
    input  wire               clmp,
    input  wire               sen,
    input  wire               sclk,
    input  wire               sdi,
    input  wire signed [31:0] os_r,
    input  wire signed [31:0] os_g,
    input  wire signed [31:0] os_b,
    output wire        [ 7:0] d,
    output wire               sdo
);
  if (LATENCY_PIXELS < 1 || LATENCY_PIXELS > 8 || LATENCY_MCLKS < 0 || LATENCY_MCLKS > 7) begin : bad_latency
    LATENCY_PIXELS_must_be_1_to_8_and_LATENCY_MCLKS_0_to_7 stop ();
  end
  if (COLOUR_ORDER < 0 || COLOUR_ORDER > 5) begin : bad_order
    COLOUR_ORDER_must_be_0_to_5 stop ();
  end
  if (T_DDO_PS > 40_000 || T_SDDO_PS > 45_000) begin : bad_delay
    T_DDO_PS_must_be_at_most_40000_and_T_SDDO_PS_45000 stop ();
  end
  if (C_CODES_PER_V < 1934 || C_CODES_PER_V > 2281) begin : bad_gain
    C_CODES_PER_V_must_be_1934_to_2281 stop ();
  end
  for (genvar index = 0; index < 4; index++) begin : offsets
    localparam integer UV = index == 0 ? VOS1_CCD_UV : index == 1 ? VOS1_CIS_UV : index == 2 ? VOS2_UV : VOS3_UV;
    if (UV < -100_000 || UV > 100_000) begin : bad_offset
      VOS_UV_must_be_within_100000_of_0 stop ();
    end
  end

  wire [7:0] core_d;
  wire core_sdo, late_sen;
  // Not a pin: it is here for waveforms.
  wire clamp;
  wire unused = clamp;

  lm9822_core #(
      .LATENCY_PIXELS(LATENCY_PIXELS),
      .LATENCY_MCLKS(LATENCY_MCLKS),
      .COLOUR_ORDER(COLOUR_ORDER),
      .C_CODES_PER_V(C_CODES_PER_V),
      .VOS1_CCD_UV(VOS1_CCD_UV),
      .VOS1_CIS_UV(VOS1_CIS_UV),
      .VOS2_UV(VOS2_UV),
      .VOS3_UV(VOS3_UV)
  ) core (
      .mclk_i(mclk),
      .vsmp_i(vsmp),
      .clmp_i(clmp),
      .sen_i(late_sen),
      .sclk_i(sclk),
      .sdi_i(sdi),
      .os_r_i(os_r),
      .os_g_i(os_g),
      .os_b_i(os_b),
      .d_o(core_d),
      .sdo_o(core_sdo),
      .clamp_o(clamp)
  );

  // SEN has no setup or hold time, so it may change with a clock edge. The edge must then find the old level.
  transport_delay #(.DELAY_PS(1), .POWER_ON(1'b1)) sen_delay (.data_i(sen), .data_o(late_sen));
  transport_delay #(.WIDTH(8), .DELAY_PS(T_DDO_PS)) d_delay (.data_i(core_d), .data_o(d));
  transport_delay #(.DELAY_PS(T_SDDO_PS)) sdo_delay (.data_i(core_sdo), .data_o(sdo));
endmodule

`default_nettype wire
