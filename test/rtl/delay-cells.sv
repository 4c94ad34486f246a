// The cells that hold delays, each with several changes on their way. It prints every change of their outputs.
`timescale 1ps / 1ps

module delay_cells;
  logic clk = 0;
  logic [7:0] count = 0;
  wire [7:0] late, steady, tied, word;
  wire wave;

  initial repeat (12) #500 clk = !clk;
  initial #9000 $finish;
  always @(posedge clk) count <= count + 1;

  transport_delay #(.WIDTH(8), .DELAY_PS(2200)) overlapping (.data_i(count), .data_o(late));
  // These inputs never change, and so must get through from time 0.
  transport_delay #(.WIDTH(8), .DELAY_PS(300)) from_logic (.data_i(count > 99 ? 8'd1 : 8'd7), .data_o(steady));
  transport_delay #(.WIDTH(8), .DELAY_PS(300)) from_constant (.data_i(8'd9), .data_o(tied));

  // The last position comes after the next clock edge, and a word after the next word has been sent.
  edge_placer #(.POSITIONS(4), .DELAY_PS(700), .WORD_BITS(8), .WORD_DELAY_PS(1100)) placer (
      .clk_i(clk), .awake_o(), .tick_i(1'b1), .placed_o(), .waves_i(4'b1000), .waves_o(wave),
      .levels_i(1'b0), .levels_o(), .word_i(count), .word_position_i(6'd3), .word_o(word),
      .analog_i(0), .sample_i(1'b0), .reference_position_i(6'd0), .video_position_i(6'd0), .reference_o(), .video_o());

  always @(late) if ($time != 0) $display("late %0d=%0d", $time, late);
  always @(steady) if ($time != 0) $display("steady %0d=%0d", $time, steady);
  always @(tied) if ($time != 0) $display("tied %0d=%0d", $time, tied);
  always @(posedge wave) if ($time != 0) $display("wave %0d=1", $time);
  always @(word) if ($time != 0) $display("word %0d=%0d", $time, word);
endmodule
