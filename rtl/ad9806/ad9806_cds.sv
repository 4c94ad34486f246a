// The AD9806's correlated double sampler, and the hand-over of each pixel to ADCCLK.
`timescale 1ps / 1ps
`default_nettype none

module ad9806_cds (
    input  wire               shp_i,        // rises when reference_i is to be taken
    input  wire signed [31:0] reference_i,
    input  wire               shd_i,        // rises when video_i is to be taken
    input  wire signed [31:0] video_i,
    input  wire               adcclk_i,
    output wire signed [31:0] cds_o         // at an ADCCLK edge, the pixel that belongs to the edge before
);
  logic signed [31:0] reference_q = '0, latest_q = '0, finished_q = '0;
  // They differ once SHP has begun another pixel since the last ADCCLK edge.
  logic begun_q = 1'b0, seen_q = 1'b0;

  always_ff @(posedge shp_i) begin
    reference_q <= reference_i;
    finished_q <= latest_q;
    begun_q <= !seen_q;
  end

  always_ff @(posedge shd_i) latest_q <= afe_math::double_sample(reference_q, video_i);

  always_ff @(posedge adcclk_i) seen_q <= begun_q;

  assign cds_o = begun_q != seen_q ? finished_q : latest_q;
endmodule

`default_nettype wire
