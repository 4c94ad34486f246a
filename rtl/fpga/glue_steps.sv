// The steps of a frame, as bit numbers in a one-hot vector. docs/reference/glue.md gives their order.
`timescale 1ps / 1ps

// A design that lists fpga.f for one part of the glue uses none of these.
// verilator lint_off UNUSEDPARAM
package glue_steps;
  localparam integer REST = 0, GAP = 1, HEAD_SHUTTER = 2, EXPOSURE = 3;
  localparam integer PEDESTAL = 4, THIRD = 5, THIRD_DELAY = 6, RECOVERY = 7;
  localparam integer DUMP_LEAD = 8, DUMP_SHIFT = 9, DUMP_PAUSE = 10, DUMP_HOLD = 11, DUMP_END = 12;
  localparam integer SHIFT = 13, PAUSE = 14, H_DELAY = 15, LINE_SHUTTER = 16, SETTLING = 17, RUN = 18, PORCH = 19;
  localparam integer COUNT = 20;
endpackage
// verilator lint_on UNUSEDPARAM
