// A first-order loop that learns the mean of the samples under a pulse. See docs/models/front-ends.md.
`ifndef CCDBENCH_CLAMP_LOOP
`define CCDBENCH_CLAMP_LOOP
`timescale 1ps / 1ps
`default_nettype none

module clamp_loop #(
    parameter integer SHIFT = 0  // each pulse removes 1/2^SHIFT of the error
) (
    input  wire               clk_i,
    input  wire               enable_i,  // this clock carries a pixel
    input  wire               pulse_i,   // the pixel is under the clamp pulse
    input  wire signed [31:0] sample_i,  // before correction
    output wire signed [31:0] offset_o   // subtract it from the same pixel
);
  if (SHIFT < 0 || SHIFT > 16) begin : bad_parameter
    SHIFT_must_be_from_0_to_16 stop ();
  end

  localparam logic signed [32:0] ROUND_UP = (33'sd1 <<< SHIFT) - 33'sd1;

  logic signed [31:0] offset_q = '0;
  logic signed [45:0] sum_q = '0;
  // The pixels in sum_q. It stops when full, so the rest of a very long pulse is ignored.
  logic [13:0] count_q = '0;

  // Rounded away from 0, so that the loop settles exactly. The shift alone does that for a negative error.
  function automatic logic signed [31:0] step(input logic signed [32:0] error);
    step = 32'((error > 0 ? error + ROUND_UP : error) >>> SHIFT);
  endfunction

  always_ff @(posedge clk_i) begin
    if (enable_i && pulse_i) begin
      if (count_q != '1) begin
        sum_q   <= sum_q + 46'(sample_i);
        count_q <= count_q + 1'b1;
      end
    end else if (enable_i && count_q != 0) begin
      offset_q <= offset_q + step(33'(sum_q / $signed({32'd0, count_q})) - 33'(offset_q));
      sum_q    <= '0;
      count_q  <= '0;
    end
  end

  assign offset_o = offset_q;
endmodule

`default_nettype wire
`endif
