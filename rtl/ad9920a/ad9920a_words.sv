// Sizes of the register images, and the lists of 13-bit positions that fill them.
`timescale 1ps / 1ps
`default_nettype none

package ad9920a_words;
  // The WORDS of the generated packages, which Yosys cannot read from another package.
  localparam integer REGS_BITS = 28 * 196, SEQUENCE_BITS = 28 * 40, FIELD_BITS = 28 * 16;
  // Four toggles for each of XV1 to XV24, without gaps, for groups A to D.
  localparam integer PATTERNS_BITS = 4 * 24 * 4 * 13;

  // Where item `index` lies in a list of 13-bit values, two to a word.
  function automatic integer half(input integer index);
    half = 28 * (index >> 1) + 13 * (index & 1);
  endfunction

  // Whether a count has reached a toggle. A toggle of all ones is unused.
  function automatic logic reached(input logic [12:0] toggle, input logic [13:0] count);
    reached = toggle != 13'h1fff && count >= {1'b0, toggle};
  endfunction
endpackage

`default_nettype wire
