// Slave mode: finds the leading edges of HD or VD, and delays them to the tick at which they act.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_slave_edge #(
    parameter integer EDGES = 36
) (
    input  wire cli_i,
    input  wire tick_i,
    input  wire enable_i,
    input  wire forget_i,    // drops the edges on their way
    input  wire pin_i,
    input  wire polarity_i,
    input  wire late_i,      // an edge seen now takes one more tick
    output wire acts_o       // at the coming tick
);
  logic active_q = 1'b1;
  logic [EDGES-1:0] edges_q = '0;

  // Written with `if`, so that a floating pin counts as inactive in a four-state simulator.
  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      active_q <= !enable_i;
      edges_q  <= edges_q >> 1;
      if (pin_i == polarity_i) begin
        active_q <= 1'b1;
        if (!active_q) edges_q <= edges_q >> 1 | EDGES'(1) << (late_i ? EDGES - 1 : EDGES - 2);
      end
      if (!enable_i || forget_i) edges_q <= '0;
    end
  end

  assign acts_o = enable_i && !forget_i && edges_q[0];
endmodule

`default_nettype wire
