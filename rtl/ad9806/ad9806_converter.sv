// The AD9806 from a sample to its code: input clamp, PGA, black clamp, ADC and pipeline.
`timescale 1ps / 1ps
`default_nettype none

module ad9806_converter #(
    parameter integer BLACK_CLAMP_SHIFT = 0,
    parameter integer INPUT_CLAMP_SHIFT = 0
) (
    input  wire               adcclk_i,
    // Taken at the edge that starts a conversion. The pulses are active high.
    input  wire               powered_i,
    input  wire        [ 1:0] input_mode_i,
    input  wire        [ 9:0] pga_i,
    input  wire        [ 1:0] clamp_level_i,
    input  wire               clpob_i,
    input  wire               clpdm_i,
    input  wire               pblk_i,
    output wire               restart_o,  // the conversion before was in another mode, or powered down
    // Taken one edge later.
    input  wire signed [31:0] cds_i,
    input  wire signed [31:0] video_i,
    output wire        [ 9:0] code_o
);
  localparam integer PIPELINE_CYCLES = 9;
  localparam logic [23:0] UNITY_GAIN = 24'h01_0000;
  localparam logic [23:0] SCALE = afe_math::adc_scale(10, 1_000_000);

  logic [23:0] gain_d, gain_q = '0;
  // The code that no signal gives.
  logic [9:0] level_d, level_q = '0;
  logic [1:0] input_mode_q = '0;
  logic powered_q = 1'b0, clpob_q = 1'b0, clpdm_q = 1'b0, pblk_q = 1'b0;

  always_comb begin
    case (input_mode_i)
      ad9806_modes::INPUT_CCD: gain_d = ad9806_gains::ccd_gain(pga_i);
      ad9806_modes::INPUT_AUXMID: gain_d = ad9806_gains::auxmid_gain(9'(pga_i));
      ad9806_modes::INPUT_AUX: gain_d = ad9806_gains::aux_gain(7'(pga_i >> 2));
      default: gain_d = UNITY_GAIN;
    endcase
  end

  always_comb begin
    case (clamp_level_i)
      2'b00:   level_d = 10'd32;
      2'b01:   level_d = 10'd48;
      2'b10:   level_d = 10'd64;
      default: level_d = 10'd16;
    endcase
    if (input_mode_i == ad9806_modes::INPUT_AUXMID) level_d = 10'd512;
  end

  always_ff @(posedge adcclk_i) begin
    {powered_q, input_mode_q, gain_q, level_q} <= {powered_i, input_mode_i, gain_d, level_d};
    {clpob_q, clpdm_q, pblk_q} <= {clpob_i, clpdm_i, pblk_i};
  end

  assign restart_o = !powered_q || input_mode_q != input_mode_i;

  wire ccd = input_mode_q == ad9806_modes::INPUT_CCD;
  wire signed [31:0] input_offset, black_offset;
  wire signed [31:0] signal = !ccd ? video_i : pblk_q ? 32'sd0 : cds_i - input_offset;
  wire signed [31:0] fine = afe_math::to_fine(afe_math::apply_gain(signal, gain_q), SCALE);
  wire signed [31:0] levelled = fine - (ccd ? black_offset : 32'sd0) + $signed({14'd0, level_q, 8'd0});
  wire [9:0] code = powered_q ? 10'({afe_math::to_code(levelled, 10)}) : 10'd0;

  clamp_loop #(
      .SHIFT(INPUT_CLAMP_SHIFT)
  ) input_clamp (
      .clk_i(adcclk_i),
      .enable_i(powered_q && ccd),
      .pulse_i(clpdm_q),
      .sample_i(cds_i),
      .offset_o(input_offset)
  );

  clamp_loop #(
      .SHIFT(BLACK_CLAMP_SHIFT)
  ) black_clamp (
      .clk_i(adcclk_i),
      .enable_i(powered_q && ccd),
      .pulse_i(clpob_q),
      .sample_i(fine),
      .offset_o(black_offset)
  );

  pipeline #(
      .WIDTH(10),
      .DEPTH(PIPELINE_CYCLES)
  ) latency (
      .clk_i(adcclk_i),
      .enable_i(1'b1),
      .clear_i(1'b0),
      .data_i(code),
      .data_o(code_o)
  );
endmodule

`default_nettype wire
