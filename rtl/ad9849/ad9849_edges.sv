// Edge codes (Table III), and a clock as one bit for each of the 48 positions of a cycle.
`ifndef CCDBENCH_AD9849_EDGES
`define CCDBENCH_AD9849_EDGES
`timescale 1ps / 1ps
`default_nettype none

package ad9849_edges;
  // Assumed: an invalid code acts as the last position of its quadrant.
  function automatic logic [5:0] position(input logic [5:0] code);
    position = 6'd12 * {4'd0, code[5:4]} + (code[3:0] > 4'd11 ? 6'd11 : {2'd0, code[3:0]});
  endfunction

  // High from `rise` until `fall`, round the end of the cycle if need be; low if they are equal.
  function automatic logic [47:0] wave(input logic [5:0] rise, input logic [5:0] fall);
    wave = ({48{1'b1}} << rise) ^ ({48{1'b1}} << fall) ^ {48{rise > fall}};
  endfunction
endpackage

`default_nettype wire
`endif
