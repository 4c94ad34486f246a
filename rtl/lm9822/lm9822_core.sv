// The LM9822 without its output delays. Synthesizable.
`timescale 1ps / 1ps
`default_nettype none

module lm9822_core #(
    parameter integer LATENCY_PIXELS = 3,
    parameter integer LATENCY_MCLKS = 0,
    parameter integer COLOUR_ORDER = 0,
    parameter integer C_CODES_PER_V = 2048,
    parameter integer VOS1_CCD_UV = 0,
    parameter integer VOS1_CIS_UV = 0,
    parameter integer VOS2_UV = 0,
    parameter integer VOS3_UV = 0
) (
    input  wire               mclk_i,
    input  wire               vsmp_i,
    input  wire               clmp_i,
    input  wire               sen_i,
    input  wire               sclk_i,
    input  wire               sdi_i,
    input  wire signed [31:0] os_r_i,
    input  wire signed [31:0] os_g_i,
    input  wire signed [31:0] os_b_i,
    output wire        [ 7:0] d_o,
    output wire               sdo_o,
    output wire               clamp_o
);
  wire [63:0] settings;
  wire power_down = settings[lm9822_regs::PD_AT];
  wire take_signal, take_reference;
  wire [41:0] codes;

  lm9822_serial serial (
      .mclk_i,
      .sen_i,
      .sclk_i,
      .sdi_i,
      .sdo_o,
      .settings_o(settings)
  );

  lm9822_sequencer sequencer (
      .mclk_i,
      .vsmp_i,
      .clmp_i,
      .power_down_i(power_down),
      .cdsref_i(settings[lm9822_regs::CDSREF_AT+:2]),
      .smpcl_i(settings[lm9822_regs::SMPCL_AT]),
      .take_signal_o(take_signal),
      .take_reference_o(take_reference),
      .clamp_o
  );

  for (genvar colour = 0; colour < 3; colour++) begin : colours
    lm9822_channel #(
        .C_CODES_PER_V(C_CODES_PER_V),
        .VOS1_CCD_UV(VOS1_CCD_UV),
        .VOS1_CIS_UV(VOS1_CIS_UV),
        .VOS2_UV(VOS2_UV),
        .VOS3_UV(VOS3_UV)
    ) channel (
        .mclk_i,
        .os_i(colour == 0 ? os_r_i : colour == 1 ? os_g_i : os_b_i),
        .power_down_i(power_down),
        .take_signal_i(take_signal),
        .take_reference_i(take_reference),
        .clamp_i(clamp_o),
        .cds_i(settings[lm9822_regs::CDS_AT]),
        .positive_i(settings[lm9822_regs::POLARITY_AT]),
        .offset_i(settings[lm9822_regs::RED_OFFSET_AT+8*colour+:6]),
        .gain_i(settings[lm9822_regs::RED_GAIN_AT+8*colour+:6]),
        .code_o(codes[14*colour+:14])
    );
  end

  lm9822_output #(
      .LATENCY_PIXELS(LATENCY_PIXELS),
      .LATENCY_MCLKS(LATENCY_MCLKS),
      .COLOUR_ORDER(COLOUR_ORDER)
  ) bus (
      .mclk_i,
      .power_down_i(power_down),
      .take_signal_i(take_signal),
      .colour_mode_i(settings[lm9822_regs::COLOR_MODE_AT+:2]),
      .doe_i(settings[lm9822_regs::DOE_AT]),
      .codes_i(codes),
      .d_o
  );

  // The slew rate is not modelled, and the other bits are N/A in Table 1.
  wire unused = &{settings[63:58], settings[55:54], settings[47:46], settings[39:38], settings[31:30], settings[23:22],
                  settings[15:14], settings[lm9822_regs::IO_MODE_AT]};
endmodule

`default_nettype wire
