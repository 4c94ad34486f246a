// Finds, from VSMP and CLMP, the MCLK edges that sample and the cycles that clamp.
`timescale 1ps / 1ps
`default_nettype none

module lm9822_sequencer (
    input  wire       mclk_i,
    input  wire       vsmp_i,
    input  wire       clmp_i,
    input  wire       power_down_i,
    input  wire [1:0] cdsref_i,
    input  wire       smpcl_i,
    output wire       take_signal_o,     // at the coming edge
    output wire       take_reference_o,  // at the coming edge
    output wire       clamp_o
);
  logic vsmp_q = 1'b0, clmp_q = 1'b0, armed_q = 1'b0, clamp_q = 1'b0;
  // Edges since the signal sample. It stops at 7, past every reference point, so a pause samples nothing twice.
  logic [2:0] age_q = 3'd7;

  wire [2:0] age_d = vsmp_q ? 3'd0 : age_q == 3'd7 ? age_q : age_q + 3'd1;
  wire [2:0] reference_age = {1'b0, cdsref_i} + 3'd1;
  wire armed_d = vsmp_q ? clmp_q : armed_q;

  always_ff @(posedge mclk_i) begin
    if (power_down_i) begin
      {vsmp_q, armed_q, clamp_q} <= '0;
      age_q <= 3'd7;
    end else begin
      {vsmp_q, clmp_q} <= {vsmp_i, clmp_i};
      age_q <= age_d;
      armed_q <= armed_d;
      clamp_q <= armed_d && (smpcl_i ? age_d >= reference_age : age_d == {1'b0, cdsref_i});
    end
  end

  assign take_signal_o = vsmp_q;
  assign take_reference_o = age_d == reference_age;
  assign clamp_o = clamp_q;
endmodule

`default_nettype wire
