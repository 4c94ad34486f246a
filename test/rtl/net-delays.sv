// Moves some nets at random, with glitches, and prints both sides of their delays after each 10 ps.
`timescale 1ps / 1ps

module net_delays;
  logic [5:0] source = 6'b000101;
  logic [15:0] random = 1;
  wire [5:0] late;
  wire tied;
  // It follows `source` within the time step, so `early` is wrong for a moment.
  logic [5:0] echo = 6'b000101;
  logic echoes = 0;
  always @(posedge echoes or negedge echoes) echo <= source;
  wire [5:0] early = source ^ (echo ^ source) >> 1;

  ccdbench_net_delays #(
      .WIDTH(6), .LANES(4), .BITS({6'b110000, 6'b001000, 6'b000100, 6'b000011}),
      .RISE_PS({32'd40, 32'd10, 32'd70, 32'd250}), .FALL_PS({32'd40, 32'd50, 32'd20, 32'd250})
  ) nets (.data_i(early), .data_o(late));
  ccdbench_net_delays constant (.data_i(1'b1), .data_o(tied));

  logic tick = 0;
  initial begin
    repeat (4000) #10 tick = !tick;
    #1000 $finish;
  end
  always @(posedge tick or negedge tick)
    if ($time != 0) begin
      echoes <= !echoes;
      random <= random * 16'd25173 + 16'd13849;
      source <= source ^ (random[15:10] & random[9:4]);
    end
  initial forever begin
    #5 $display("%0d %0d %0d %0d", $time - 5, early, late, tied);
    #5;
  end
endmodule
