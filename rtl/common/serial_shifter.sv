// The receiver of a serial port: takes and counts a bit at each rising clock edge while select is low.
`ifndef CCDBENCH_SERIAL_SHIFTER
`define CCDBENCH_SERIAL_SHIFTER
`timescale 1ps / 1ps
`default_nettype none

module serial_shifter #(
    parameter integer WIDTH = 8,
    // 1: the newest bit enters at the bottom of bits_o. 0: at the top.
    parameter bit MSB_FIRST = 0,
    // The count after LAST_COUNT is NEXT_COUNT. When they are equal the count stops; a lower one repeats a word.
    parameter integer LAST_COUNT = WIDTH,
    parameter integer NEXT_COUNT = LAST_COUNT,
    // 1: clocks that find the count at LAST_COUNT shift nothing in.
    parameter bit IGNORE_EXTRA = 0,
    parameter logic [WIDTH-1:0] POWER_ON = '0
) (
    input  wire                            select_n_i,
    input  wire                            clock_i,
    input  wire                            data_i,
    // The last WIDTH bits. They are never cleared.
    output wire [               WIDTH-1:0] bits_o,
    // The bits taken since select fell. It holds after select rises, so a load on that edge can use it.
    output wire [$clog2(LAST_COUNT+1)-1:0] count_o
);
  localparam integer COUNT_BITS = $clog2(LAST_COUNT + 1);

  if (WIDTH < 2 || LAST_COUNT < 1 || NEXT_COUNT < 0 || NEXT_COUNT > LAST_COUNT) begin : bad_parameter
    WIDTH_or_a_COUNT_is_out_of_range stop ();
  end

  logic [WIDTH-1:0] bits_q = POWER_ON;
  logic [COUNT_BITS-1:0] count_q = '0;
  // They differ from the fall of select until the frame's first clock. So the count restarts with no reset, and
  // frames without a clock do no harm.
  logic opened_q = 1'b0, clocked_q = 1'b0;

  always_ff @(negedge select_n_i) opened_q <= !clocked_q;

  wire at_last = count_o == COUNT_BITS'(LAST_COUNT);

  always_ff @(posedge clock_i) begin
    if (!select_n_i) begin
      clocked_q <= opened_q;
      count_q   <= at_last ? COUNT_BITS'(NEXT_COUNT) : count_o + 1'b1;
      if (!(IGNORE_EXTRA && at_last)) bits_q <= MSB_FIRST ? {bits_q[WIDTH-2:0], data_i} : {data_i, bits_q[WIDTH-1:1]};
    end
  end

  assign bits_o  = bits_q;
  assign count_o = opened_q == clocked_q ? count_q : '0;
endmodule

`default_nettype wire
`endif
