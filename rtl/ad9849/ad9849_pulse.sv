// One of CLPOB, CLPDM, PBLK and HBLK, from its pin or from the line's sequence.
`ifndef CCDBENCH_AD9849_PULSE
`define CCDBENCH_AD9849_PULSE
`timescale 1ps / 1ps
`default_nettype none

module ad9849_pulse (
    input  wire        cli_i,
    input  wire        awake_i,
    input  wire        pin_i,
    input  wire [11:0] pixel_i,
    input  wire [26:0] settings_i,  // {dir, pol, spol, tog2, tog1}
    output wire        active_o
);
  wire external = settings_i[26], pin_polarity = settings_i[25], start_level = settings_i[24];
  wire [11:0] toggle2 = settings_i[23:12], toggle1 = settings_i[11:0];

  logic pin_q = 1'b1;

  always_ff @(posedge cli_i) if (awake_i) pin_q <= pin_i;

  // A sequence is active low. With ===, a pin that floats is inactive.
  assign active_o = external ? pin_q === pin_polarity : !(start_level ^ (pixel_i >= toggle1) ^ (pixel_i >= toggle2));
endmodule

`default_nettype wire
`endif
