// The two halves of the horizontal register. Each is a ring, so a shift moves an index and not the charge.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_hccd #(
    parameter integer HALF = 824,
    parameter integer HCCD_E = 1
);
  /* verilator tracing_off */
  /* verilator lint_off BLKSEQ */  // See kai2020.sv.
  import kai2020_facts::*;

  // The rings are longer than a half, so that their indices wrap by themselves. Two-state, so they start empty.
  localparam int BITS = $clog2(HALF + 1);
  int left[0:2**BITS-1];
  int right[0:2**BITS-1];
  // Where each half's leftmost cell is.
  bit [BITS-1:0] left_start = 0;
  bit [BITS-1:0] right_start = 0;
  // The cells next to the outputs. No column feeds them, so only a shift changes them.
  int left_end = 0;
  int right_end = 0;

  // Position 0 is next to Video L.
  task automatic add(input int position, input int electrons);
    bit [BITS-1:0] place;
    if (position < HALF) begin
      place = left_start + BITS'(position);
      left[place] = capped(left[place] + electrons, HCCD_E);
    end else begin
      place = right_start + BITS'(position - HALF);
      right[place] = capped(right[place] + electrons, HCCD_E);
    end
  endtask

  // The left half moves left. The right half moves as told, or stays.
  task automatic shift(input bit leftwards, input bit rightwards);
    left[BITS'(left_start+BITS'(HALF))] = leftwards ? right[right_start] : 0;
    left_start = left_start + 1;
    if (leftwards) begin
      right[BITS'(right_start+BITS'(HALF))] = 0;
      right_start = right_start + 1;
    end
    if (rightwards) begin
      right_start = right_start - 1;
      right[right_start] = 0;
    end
    left_end  = left[left_start];
    right_end = right[BITS'(right_start+BITS'(HALF-1))];
  endtask
  /* verilator lint_on BLKSEQ */
endmodule

`default_nettype wire
