// Every shared cell and function, on ports.
`timescale 1ps / 1ps

module common_cells (
    input  wire               clk, enable, clear, pulse, select_n, sck, data,
    input  wire signed [31:0] a, b,
    input  wire        [23:0] gain,
    output wire signed [31:0] cds, amplified, fine, offset,
    output wire        [11:0] code,
    output wire        [ 7:0] delayed, undelayed,
    output wire        [ 3:0] first_four, last_four,
    output wire        [ 2:0] stopping_count, wrapping_count
);
  localparam logic [23:0] SCALE = afe_math::adc_scale(12, 2000000);

  assign cds = afe_math::double_sample(a, b);
  assign amplified = afe_math::apply_gain(a, gain);
  assign fine = afe_math::to_fine(a, SCALE);
  assign code = 12'({afe_math::to_code(a, 12)});

  clamp_loop #(.SHIFT(2)) loop (.clk_i(clk), .enable_i(enable), .pulse_i(pulse), .sample_i(a), .offset_o(offset));
  pipeline #(.WIDTH(8), .DEPTH(2), .POWER_ON(8'h5a)) two (
      .clk_i(clk), .enable_i(enable), .clear_i(clear), .data_i(a[7:0]), .data_o(delayed));
  pipeline #(.WIDTH(8), .DEPTH(0)) none (
      .clk_i(clk), .enable_i(enable), .clear_i(clear), .data_i(a[7:0]), .data_o(undelayed));
  serial_shifter #(.WIDTH(4), .IGNORE_EXTRA(1)) stopping (
      .select_n_i(select_n), .clock_i(sck), .data_i(data), .bits_o(first_four), .count_o(stopping_count));
  serial_shifter #(.WIDTH(4), .MSB_FIRST(1), .LAST_COUNT(4), .NEXT_COUNT(2)) wrapping (
      .select_n_i(select_n), .clock_i(sck), .data_i(data), .bits_o(last_four), .count_o(wrapping_count));
endmodule
