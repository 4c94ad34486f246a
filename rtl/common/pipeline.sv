// Delays a value by DEPTH enabled clocks. A DEPTH of 0 is a wire.
`ifndef CCDBENCH_PIPELINE
`define CCDBENCH_PIPELINE
`timescale 1ps / 1ps
`default_nettype none

module pipeline #(
    parameter integer WIDTH = 1,
    parameter integer DEPTH = 1,
    parameter logic [WIDTH-1:0] POWER_ON = '0
) (
    input  wire             clk_i,
    input  wire             enable_i,
    input  wire             clear_i,   // back to POWER_ON; wins over enable_i
    input  wire [WIDTH-1:0] data_i,
    output wire [WIDTH-1:0] data_o
);
  if (WIDTH < 1 || DEPTH < 0) begin : bad_parameter
    WIDTH_must_be_positive_and_DEPTH_not_negative stop ();
  end

  if (DEPTH == 0) begin : no_stages
    wire unused = &{clk_i, enable_i, clear_i};
    assign data_o = data_i;
  end else begin : stages
    logic [DEPTH*WIDTH-1:0] stages_q = {DEPTH{POWER_ON}};

    always_ff @(posedge clk_i) begin
      if (clear_i) stages_q <= {DEPTH{POWER_ON}};
      else if (enable_i) stages_q <= (DEPTH * WIDTH)'({stages_q, data_i});
    end

    assign data_o = stages_q[(DEPTH-1)*WIDTH+:WIDTH];
  end
endmodule

`default_nettype wire
`endif
