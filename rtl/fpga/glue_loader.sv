// Plays the power-up table into the settings and the serial master, then does the same for a host.
// See docs/reference/glue.md.
`timescale 1ps / 1ps
`default_nettype none

module glue_loader (
    input  wire         clk,
    input  wire         rst,
    output logic [ 9:0] table_address,
    input  wire  [51:0] table_entry,
    output logic        loaded,
    input  wire  [51:0] command,
    input  wire         command_valid,
    output wire         command_ready,
    // To the settings
    output logic        write,
    output wire  [ 5:0] address,
    output wire  [15:0] data,
    // To the serial master
    output logic        valid,
    input  wire         ready,
    output wire  [39:0] word,
    output wire  [ 5:0] length,
    output wire         msb_first, keep, turn
);
  localparam logic [3:0] END = 4'd0, SETTING = 4'd1, WAIT = 4'd2;

  // verilator lint_off UNUSEDSIGNAL
  logic [51:0] entry_q;  // bits 47 and 46 are spare
  // verilator lint_on UNUSEDSIGNAL
  wire  [ 3:0] kind = entry_q[51:48];
  assign {turn, msb_first, keep} = kind[2:0];
  assign {length, word} = entry_q[45:0];
  assign {address, data} = {entry_q[45:40], entry_q[15:0]};

  // With `valid`, one of these is high.
  logic waking_q, taking_q, acting_q, waiting_q, sending_q;
  logic at_last_address_q;
  // The wait is over when this goes below zero.
  logic [24:0] clocks_q;

  assign command_ready = taking_q && loaded;

  always_ff @(posedge clk) begin : play
    logic finishes;
    if (rst) begin
      {table_address, loaded, write, valid, taking_q, acting_q, waiting_q, sending_q, at_last_address_q} <= '0;
      waking_q <= 1'b1;
    end else if (taking_q) begin
      write <= 1'b0;
      if (!loaded) {at_last_address_q, table_address} <= table_address + 11'd1;
      if (!loaded || command_valid) begin
        entry_q <= loaded ? command : table_entry;
        {taking_q, acting_q} <= 2'b01;
      end
    end else begin
      finishes = (acting_q && !kind[3] && kind != WAIT) || (waiting_q && clocks_q[24]) || (sending_q && ready);
      {waking_q, acting_q} <= '0;
      write     <= acting_q && kind == SETTING;
      valid     <= (acting_q && kind[3]) || (valid && !ready);
      sending_q <= valid ? ready : sending_q && !ready;
      waiting_q <= (acting_q && kind == WAIT) || (waiting_q && !clocks_q[24]);
      clocks_q  <= acting_q ? {1'b0, entry_q[23:0]} : clocks_q - 1'b1;
      taking_q  <= waking_q || finishes;
      loaded    <= loaded || (acting_q && kind == END) || (finishes && at_last_address_q);
    end
  end
endmodule

`default_nettype wire
