// Samples the AD9806's video inputs: AUXMID about its centre, AUXIN and ADCIN above their sync tip.
`timescale 1ps / 1ps
`default_nettype none

module ad9806_video #(
    parameter integer CLAMP_DROOP_UV = 0,
    parameter integer AUXMID_CENTRE_UV = 0
) (
    input  wire                adcclk_i,
    input  wire         [ 1:0] input_mode_i,
    input  wire                restart_i,  // the conversion before this one did not use the same clamp
    input  wire  signed [31:0] auxin_i,
    input  wire  signed [31:0] auxmid_i,
    input  wire  signed [31:0] adcin_i,
    output logic signed [31:0] signal_o = '0
);
  if (CLAMP_DROOP_UV < 0 || CLAMP_DROOP_UV > 10_000) begin : bad_droop
    CLAMP_DROOP_UV_must_be_from_0_to_10000 stop ();
  end
  if (AUXMID_CENTRE_UV < 0 || AUXMID_CENTRE_UV > 3_600_000) begin : bad_centre
    AUXMID_CENTRE_UV_must_be_from_0_to_3600000 stop ();
  end

  // The most negative input so far. It lets go by the droop in each cycle.
  logic signed [31:0] tip_q = '0;

  wire signed [31:0] clamped = input_mode_i == ad9806_modes::INPUT_ADC ? adcin_i : auxin_i;
  wire signed [32:0] drooped = 33'(tip_q) + 33'(CLAMP_DROOP_UV);
  wire signed [31:0] tip_d = restart_i || 33'(clamped) < drooped ? clamped : 32'(drooped);

  always_ff @(posedge adcclk_i) begin
    if (input_mode_i == ad9806_modes::INPUT_AUXMID) begin
      signal_o <= afe_math::double_sample(auxmid_i, AUXMID_CENTRE_UV);
    end else if (input_mode_i != ad9806_modes::INPUT_CCD) begin
      tip_q <= tip_d;
      signal_o <= afe_math::double_sample(clamped, tip_d);
    end
  end
endmodule

`default_nettype wire
