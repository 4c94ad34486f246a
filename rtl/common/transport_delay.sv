// Simulation only: repeats every change of a value DELAY_PS later. Up to 255 may be on their way.
`ifndef CCDBENCH_TRANSPORT_DELAY
`define CCDBENCH_TRANSPORT_DELAY
`timescale 1ps / 1ps
`default_nettype none

module transport_delay #(
    parameter integer WIDTH = 1,
    parameter integer DELAY_PS = 0,
    parameter logic [WIDTH-1:0] POWER_ON = '0  // what data_i starts as
) (
    input  wire [WIDTH-1:0] data_i,
    output wire [WIDTH-1:0] data_o
);
  // Once inlined, Verilator 5.006 would count the delay in the time unit of the testbench.
  /* verilator no_inline_module */

  if (DELAY_PS < 0) begin : bad_parameter
    DELAY_PS_must_not_be_negative stop ();
  end

  if (DELAY_PS == 0) begin : undelayed
    assign data_o = data_i;
  end else begin : delayed
    // Equal delays can end in any order, so each time step sends one ticket, and its last value waits in a ring.
    logic [WIDTH-1:0] ring[0:255];
    logic [7:0] newest = '0, due_q = '0;
    time changed_at = '1;

    initial ring[0] = POWER_ON;

    // The first value may come before the process below waits for it, so the end of time 0 wakes it too.
    logic started_q = 1'b0;
`ifdef VERILATOR
    // It takes <= in an initial block for =, but runs a block like this one once at time 0.
    always @(started_q) started_q <= 1'b1;
`else
    initial started_q <= 1'b1;
`endif

    // verilator lint_off BLKSEQ
    always @(data_i or started_q) begin
      if ($time != changed_at) begin
        changed_at = $time;
        newest = newest + 1'b1;
        // A ticket carries no value: from Verilator 5.030 on, those of a delayed assignment overwrite each other.
        // The fork is named because Icarus 11 would otherwise wait for its only statement.
        fork : ticket
          #DELAY_PS due_q <= due_q + 1'b1;
        join_none
      end
      ring[newest] = data_i;
    end
    // verilator lint_on BLKSEQ

    assign data_o = ring[due_q];
  end
endmodule

`default_nettype wire
`endif
