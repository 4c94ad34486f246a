// One generator of the timing core: its level at each of the 64 positions of the present cycle.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_clock (
    input  wire        cli_i,
    input  wire        step_i,   // the coming tick ends a placed cycle
    input  wire [ 5:0] rise_i,
    input  wire [ 5:0] fall_i,
    input  wire        held_i,   // it takes level_i at both positions, so it never makes a short pulse
    input  wire        level_i,
    output wire        last_o,   // the level at which the cycle starts
    output wire [63:0] wave_o
);
  logic last_q = 1'b0;

  wire [63:0] from_rise = {64{1'b1}} << rise_i, from_fall = {64{1'b1}} << fall_i;
  wire [63:0] from_first = from_rise | from_fall;
  wire [63:0] running = rise_i > fall_i ? from_rise : from_rise & ~from_fall;

  assign wave_o = {64{last_q}} & ~from_first | (held_i ? {64{level_i}} & from_first : running);
  assign last_o = last_q;

  always_ff @(posedge cli_i) if (step_i) last_q <= wave_o[63];
endmodule

`default_nettype wire
