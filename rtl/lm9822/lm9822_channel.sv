// One colour: coupling capacitor, clamp, sampler, and Equation 4 up to the 14-bit code.
`timescale 1ps / 1ps
`default_nettype none

module lm9822_channel #(
    parameter integer C_CODES_PER_V = 2048,
    parameter integer VOS1_CCD_UV = 0,
    parameter integer VOS1_CIS_UV = 0,
    parameter integer VOS2_UV = 0,
    parameter integer VOS3_UV = 0
) (
    input  wire               mclk_i,
    input  wire signed [31:0] os_i,
    input  wire               power_down_i,
    input  wire               take_signal_i,
    input  wire               take_reference_i,
    input  wire               clamp_i,
    input  wire               cds_i,
    input  wire               positive_i,
    input  wire        [ 5:0] offset_i,  // sign and magnitude
    input  wire        [ 5:0] gain_i,    // boost and PGA code
    output wire        [13:0] code_o
);
  localparam integer VREF_PLUS_UV = 3_500_000, VREF_MINUS_UV = 1_500_000;
  localparam integer LIMIT_UV = 16_000_000;  // keeps every sum within 32 bits
  localparam integer DAC_STEP_UV = 9750;
  localparam logic [63:0] FULL_SCALE_UV = (64'd8_192_000_000 / 64'(C_CODES_PER_V) + 64'd1) >> 1;
  localparam logic [23:0] SCALE = afe_math::adc_scale(14, FULL_SCALE_UV[31:0]);

  logic signed [31:0] capacitor_q = '0, reference_q = VREF_PLUS_UV;
  logic [13:0] code_q = '0;

  // The arithmetic is inside the process, so that a simulator does it once a pixel and not at each change of OS.
  always_ff @(posedge mclk_i) begin : sample
    logic signed [31:0] vref, os, coupled, black, x, dac;
    if (power_down_i) begin
      reference_q <= VREF_PLUS_UV;
      code_q <= '0;
    end else if (clamp_i || take_reference_i || take_signal_i) begin
      vref = positive_i ? VREF_MINUS_UV : VREF_PLUS_UV;
      os = os_i > LIMIT_UV ? LIMIT_UV : os_i < -LIMIT_UV ? -LIMIT_UV : os_i;
      coupled = clamp_i ? vref : os + capacitor_q;
      if (clamp_i) capacitor_q <= vref - os;
      if (take_reference_i) reference_q <= coupled;
      if (take_signal_i) begin
        black = cds_i ? reference_q : vref;
        x = (positive_i ? coupled - black : black - coupled) + (cds_i ? VOS1_CCD_UV : VOS1_CIS_UV);
        dac = DAC_STEP_UV * $signed({27'd0, offset_i[4:0]});
        x = (gain_i[5] ? 3 * x : x) + (offset_i[5] ? -dac : dac) + VOS2_UV;
        x = afe_math::apply_gain(x, lm9822_gains::pga(gain_i[4:0])) + VOS3_UV;
        code_q <= 14'({afe_math::to_code(afe_math::to_fine(x, SCALE), 14)});
      end
    end
  end

  assign code_o = code_q;
endmodule

`default_nettype wire
