// A value that changes several times within one time step, as logic behind two clocks does.
`timescale 1ns / 1ps

module glitching_source (
    input  wire       clk,
    output wire [7:0] settled,
    output wire [7:0] delayed
);
  logic [7:0] count = 0;
  logic second = 0, third = 0;
  logic [7:0] copy = 0, copy_again = 0;

  always @(posedge clk) {count, second} <= {count + 8'd1, !second};
  always @(posedge second or negedge second) {copy, third} <= {count, !third};
  always @(posedge third or negedge third) copy_again <= copy;

  assign settled = count + copy + copy_again;

  transport_delay #(.WIDTH(8), .DELAY_PS(45_000)) delay (.data_i(settled), .data_o(delayed));
endmodule
