// Simulation only: a net of a board file. It repeats each rise RISE_PS later and each fall FALL_PS later, and a pulse
// that its own end overtakes is lost. The value at time 0 is not delayed. Up to 1023 changes may be on their way.
`timescale 1ps / 1ps
`default_nettype none

module ccdbench_net_delay #(
    parameter integer WIDTH = 1,
    parameter integer RISE_PS = 1,
    parameter integer FALL_PS = 1
) (
    input  wire [WIDTH-1:0] data_i,
    output wire [WIDTH-1:0] data_o
);
  // Once inlined, Verilator 5.006 would count the delay in the time unit of the testbench.
  /* verilator no_inline_module */
  /* verilator tracing_off */
  localparam integer RISE = RISE_PS > 0 ? RISE_PS : 1, FALL = FALL_PS > 0 ? FALL_PS : 1;

  // Each time step's last value waits in a ring. Rises and falls each have a list of their places there, and a count of
  // those that have arrived: see transport_delay for why a delay carries no value, and for `started_q`.
  bit [WIDTH-1:0] ring[0:1023];
  longint rises[0:1023], falls[0:1023];
  longint newest = 0;
  bit [9:0] rises_sent = 0, falls_sent = 0, rises_q = 0, falls_q = 0;
  time changed_at = 0;
  initial {rises[0], falls[0]} = '0;

  logic started_q = 1'b0;
`ifdef VERILATOR
  always @(started_q) started_q <= 1'b1;
`else
  initial started_q <= 1'b1;
`endif

  // verilator lint_off BLKSEQ
  always @(data_i or started_q) begin
    if ($time != changed_at) begin
      changed_at = $time;
      if (RISE == FALL || data_i > ring[newest[9:0]]) begin
        rises_sent = rises_sent + 1'b1;
        rises[rises_sent] = newest + 1;
        fork : rise
          #RISE rises_q <= rises_q + 1'b1;
        join_none
      end else begin
        falls_sent = falls_sent + 1'b1;
        falls[falls_sent] = newest + 1;
        fork : fall
          #FALL falls_q <= falls_q + 1'b1;
        join_none
      end
      newest = newest + 1;
    end
    ring[newest[9:0]] = data_i;
  end
  // verilator lint_on BLKSEQ

  assign data_o = ring[10'(rises[rises_q] > falls[falls_q] ? rises[rises_q] : falls[falls_q])];
endmodule

`default_nettype wire
