// Simulation only: all the delayed nets of a board file. They share one process, because Verilator polls every process
// several times in each time step. A lane is one net, or several that have the same delay for every edge.
// A rise comes out RISE_PS later and a fall FALL_PS later, and a pulse that its own end overtakes is lost. The value at
// time 0 is not delayed.
`timescale 1ps / 1ps
`default_nettype none

module ccdbench_net_delays #(
    parameter integer WIDTH = 1,
    parameter integer LANES = 1,
    // For each lane, with the first lowest: which bits it has, and its delays of 1 or more.
    parameter logic [LANES*WIDTH-1:0] BITS = 1,
    parameter logic [LANES*32-1:0] RISE_PS = 1,
    parameter logic [LANES*32-1:0] FALL_PS = 1
) (
    input  wire [WIDTH-1:0] data_i,
    output wire [WIDTH-1:0] data_o
);
  // Once inlined, Verilator 5.006 would count the delay in the time unit of the testbench.
  /* verilator no_inline_module */
  /* verilator tracing_off */
  localparam integer ROOM = 1 << 14;
  typedef bit [$clog2(ROOM)-1:0] place_t;

  // The changes on their way, soonest first, from `first` up to `last`.
  time due_ps[0:ROOM-1], sent_ps[0:ROOM-1];
  int lanes[0:ROOM-1];
  bit [WIDTH-1:0] values[0:ROOM-1];
  place_t first = 0, last = 0;
  // Each change has a process that waits for it. It finds its delay here, whenever the simulator starts it.
  int waits_ps[0:ROOM-1];
  place_t forked = 0, waiting = 0;
  int wait_ps;
  // For each lane, when the value that it shows was sent.
  time shown_ps[0:LANES-1];
  bit [WIDTH-1:0] bits_of[0:LANES-1];

  // `settled` is the input at the end of the time step before `step_ps`.
  bit [WIDTH-1:0] data, latest = '0, settled = '0, arrived = '0, data_q = '0;
  time step_ps = 0;

  // The end of time 0 wakes the process below too: see transport_delay.
  logic started_q = 1'b0;
`ifdef VERILATOR
  always @(started_q) started_q <= 1'b1;
`else
  initial started_q <= 1'b1;
`endif

  // The process is a program, not flip-flops: only what leaves the module is assigned with <=.
  // verilator lint_off BLKSEQ
  task automatic send(input int lane, input int after_ps);
    place_t place, sooner;
    waits_ps[last] = after_ps;
    place = last;
    sooner = place - 1'b1;
    while (place != first && due_ps[sooner] > step_ps + 64'(after_ps)) begin
      due_ps[place] = due_ps[sooner];
      sent_ps[place] = sent_ps[sooner];
      lanes[place] = lanes[sooner];
      values[place] = values[sooner];
      place = sooner;
      sooner = place - 1'b1;
    end
    due_ps[place] = step_ps + 64'(after_ps);
    sent_ps[place] = step_ps;
    lanes[place] = lane;
    values[place] = data;
    last = last + 1'b1;
    if (last == first) $fatal(1, "More than %0d edges are on their way through the board's delays", ROOM - 1);
  endtask

  // Only a lane's last value in a time step counts. The one before is dated at 0, so that it comes too late to show.
  task automatic withdraw(input int lane);
    place_t place;
    place = first;
    while (place != last) begin
      if (lanes[place] == lane && sent_ps[place] == step_ps) sent_ps[place] = 0;
      place = place + 1'b1;
    end
  endtask

  task automatic follow(input int lane, input bit [WIDTH-1:0] bits, input int rise_ps, input int fall_ps);
    if (step_ps == 0) begin
      shown_ps[lane] = 0;
      bits_of[lane]  = bits;
    end else if ((data & bits) != (latest & bits)) begin
      if ((latest & bits) != (settled & bits)) withdraw(lane);
      if ((data & bits) != (settled & bits)) send(lane, (data & bits) > (settled & bits) ? rise_ps : fall_ps);
    end
  endtask

  // verilator lint_off ZERODLY
  always @(data_i or started_q) begin
    if ($time != step_ps) settled = latest;
    step_ps = $time;
    data = data_i;
    for (int lane = 0; lane < LANES; lane++) begin
      follow(lane, BITS[WIDTH*lane+:WIDTH], RISE_PS[32*lane+:32], FALL_PS[32*lane+:32]);
    end
    latest = data;
    if (step_ps == 0) begin
      arrived = data;
      data_q <= data;
    end
    while (forked != last) begin
      forked = forked + 1'b1;
      // It is named because Icarus 11 would otherwise wait for its only statement.
      fork : arrival
        begin
          wait_ps = waits_ps[waiting];
          waiting = waiting + 1'b1;
          #wait_ps;
          if (sent_ps[first] > shown_ps[lanes[first]]) begin
            shown_ps[lanes[first]] = sent_ps[first];
            arrived = arrived & ~bits_of[lanes[first]] | values[first] & bits_of[lanes[first]];
          end
          first = first + 1'b1;
          data_q <= arrived;
        end
      join_none
    end
  end
  // verilator lint_on ZERODLY
  // verilator lint_on BLKSEQ

  assign data_o = data_q;
endmodule

`default_nettype wire
