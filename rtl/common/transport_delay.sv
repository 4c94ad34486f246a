// Simulation only: repeats every change of a value DELAY_PS later, however close together they come.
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
    logic [WIDTH-1:0] data_q = POWER_ON;

    always @(data_i) data_q <= #DELAY_PS data_i;

    assign data_o = data_q;
  end
endmodule

`default_nettype wire
`endif
