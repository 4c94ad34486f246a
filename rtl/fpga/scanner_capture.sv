// Joins the LM9822's bytes into 14-bit samples, for the pixels that are wanted. See docs/reference/scanner-board.md.
`timescale 1ps / 1ps
`default_nettype none

module scanner_capture (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         mclk_i,
    input  wire         wanted_i,
    input  wire         colour_i,
    input  wire  [ 6:0] latency_i,
    input  wire  [ 7:0] d_i,
    output logic [13:0] sample_o,
    output logic        sample_valid_o
);
  localparam integer LONGEST_LATENCY = 71;

  // At an MCLK rise, bit n says that a wanted pixel had its signal sample n rises ago.
  logic [LONGEST_LATENCY:0] history_q;
  // The bytes of a pixel that are still to be taken. An even count means that a high byte is next.
  logic [2:0] bytes_left_q;
  logic [7:0] high_q;

  always_ff @(posedge clk_i) begin
    sample_valid_o <= 1'b0;
    if (rst_i) begin
      {history_q, bytes_left_q, sample_o} <= '0;
    end else if (!mclk_i) begin
      // MCLK rises now. With either DOE, D holds the byte of the cycle that is ending.
      history_q <= {history_q[LONGEST_LATENCY-1:0], wanted_i};
      high_q <= d_i;
      if (bytes_left_q[0]) {sample_o, sample_valid_o} <= {high_q, d_i[7:2], 1'b1};
      if (history_q[latency_i]) bytes_left_q <= colour_i ? 3'd6 : 3'd2;
      else if (bytes_left_q != 0) bytes_left_q <= bytes_left_q - 1'b1;
    end
  end
endmodule

`default_nettype wire
