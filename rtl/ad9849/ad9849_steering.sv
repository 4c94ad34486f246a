// Colour steering: which of the four PxGA gains the present pixel takes.
`ifndef CCDBENCH_AD9849_STEERING
`define CCDBENCH_AD9849_STEERING
`timescale 1ps / 1ps
`default_nettype none

module ad9849_steering #(
    // STEERING_7 down to STEERING_3, each eight hex digits: four for even lines, then four for odd lines.
    parameter logic [159:0] PATTERNS = '0
) (
    input  wire [ 2:0] mode_i,
    input  wire [11:0] pixel_i,
    input  wire        odd_line_i,
    input  wire        odd_field_i,
    output wire [ 1:0] colour_o
);
  localparam logic [31:0] OFF = 32'h0000_0000, BAYER = 32'h0101_2323;  // Figure 18
  localparam logic [2:0] VD_SELECTED = 3'd2, THREE_COLOUR = 3'd4, THREE_COLOUR_II = 3'd5;
  localparam logic [255:0] BY_MODE = {PATTERNS, BAYER, BAYER, OFF};

  wire second_half = mode_i == VD_SELECTED ? odd_field_i : odd_line_i;
  wire [1:0] step = mode_i == THREE_COLOUR || mode_i == THREE_COLOUR_II ? 2'(pixel_i % 12'd3) : pixel_i[1:0];

  // The digits are read from the left.
  assign colour_o = BY_MODE[{mode_i, !second_half, ~step, 2'b00}+:2];
endmodule

`default_nettype wire
`endif
