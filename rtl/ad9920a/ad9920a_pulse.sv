// CLPOB or PBLK: a start level, two toggles, and three areas of the field that mask it (Table 11).
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_pulse (
    input  wire        cli_i,
    input  wire        tick_i,
    input  wire        first_of_line_i,
    input  wire [13:0] pixel_i,
    input  wire [12:0] line_i,
    input  wire        polarity_i,
    input  wire [25:0] toggles_i,
    input  wire [81:0] masks_i,          // three words, each a start line and an end line
    output wire        level_o
);
  logic masked_q = 1'b0, masked_d;

  always @* begin
    masked_d = masked_q;
    if (first_of_line_i) begin
      masked_d = 1'b0;
      for (integer area = 0; area < 3; area++) begin
        if (line_i >= masks_i[28*area+:13] && line_i < masks_i[28*area+13+:13]) masked_d = 1'b1;
      end
    end
  end

  always_ff @(posedge cli_i) if (tick_i) masked_q <= masked_d;

  assign level_o = masked_d || polarity_i ^ ad9920a_words::reached(toggles_i[12:0], pixel_i)
      ^ ad9920a_words::reached(toggles_i[25:13], pixel_i);
endmodule

`default_nettype wire
