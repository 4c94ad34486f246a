// Simulation only: double sampling and a 12-bit converter with 150 uV a step, no pipeline and no limits.
`timescale 1ps / 1ps
`default_nettype none

module ideal_sampler (
    input  wire               shp,
    input  wire               shd,
    input  wire               adcclk,
    input  wire signed [31:0] ccdin,
    output logic       [11:0] d
);
  /* verilator tracing_off */
  wire signed [31:0] video;
  logic signed [31:0] reference_q, steps_q;

  // So that a sample at the very end of a level takes that level.
  transport_delay #(.WIDTH(32), .DELAY_PS(1000)) amplifier (.data_i(ccdin), .data_o(video));

  always @(posedge shp) reference_q <= video;
  always @(posedge shd) steps_q <= (reference_q - video) / 150;
  always @(posedge adcclk) d <= steps_q < 0 ? 12'd0 : steps_q > 4095 ? 12'd4095 : steps_q[11:0];
endmodule

`default_nettype wire
