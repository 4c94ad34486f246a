// The exact arithmetic of the front ends' signal path. See docs/models/front-ends.md.
`ifndef CCDBENCH_AFE_MATH
`define CCDBENCH_AFE_MATH
`timescale 1ps / 1ps

package afe_math;
  // reference - video, limited to what 22 bits hold on both sides.
  function automatic logic signed [31:0] double_sample(input logic signed [31:0] reference_uv,
                                                       input logic signed [31:0] video_uv);
    logic signed [32:0] difference;
    difference = 33'(reference_uv) - 33'(video_uv);
    double_sample = difference > 33'sd2097151 ? 32'sd2097151 : difference < -33'sd2097151 ? -32'sd2097151 : 32'(difference);
  endfunction

  // `gain` has 16 fraction bits, and the result is rounded.
  function automatic logic signed [31:0] apply_gain(input logic signed [31:0] x_uv, input logic [23:0] gain);
    apply_gain = 32'((64'(x_uv) * $signed({40'd0, gain}) + 64'sd32768) >>> 16);
  endfunction

  // The constant K of `to_fine`.
  function automatic logic [23:0] adc_scale(input integer bits, input integer full_scale_uv);
    adc_scale = 24'(((64'd1 << (bits + 29)) / {32'd0, full_scale_uv} + 64'd1) >> 1);
  endfunction

  // From microvolts to 1/256 LSB.
  function automatic logic signed [31:0] to_fine(input logic signed [31:0] x_uv, input logic [23:0] scale);
    to_fine = 32'((64'(x_uv) * $signed({40'd0, scale})) >>> 20);
  endfunction

  // From 1/256 LSB to a code of `bits` bits. Narrow it as 12'({to_code(y, 12)}): Icarus 11 needs the braces.
  function automatic logic [15:0] to_code(input logic signed [31:0] fine, input integer bits);
    logic signed [32:0] code;
    code = (33'(fine) + 33'sd128) >>> 8;
    to_code = code < 0 ? 16'd0 : code >= (33'sd1 <<< bits) ? ~(16'hffff << bits) : 16'(code);
  endfunction
endpackage

`endif
