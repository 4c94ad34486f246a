// Picks the pixels of one sensor output from its samples, and holds them for two lines.
`timescale 1ps / 1ps
`default_nettype none

module glue_line_half #(
    parameter integer WIDTH    = 12,
    parameter integer BITS     = 11,  // a line has up to 2^BITS pixels
    parameter logic   REVERSED = 1'b0
) (
    input  wire              clk_i,
    input  wire              rst_i,
    input  wire  [     11:0] first_i,
    input  wire  [     11:0] count_i,
    input  wire  [      3:0] stride_i,
    input  wire              fill_bank_i,
    input  wire              fill_i,       // a line starts; its first sample comes after this clock
    input  wire              sample_i,
    input  wire  [WIDTH-1:0] sample_data_i,
    output logic             filling_o,
    input  wire              drain_bank_i,
    input  wire              drain_i,      // starts to read a line
    input  wire              pop_i,        // only while `any_o`
    output logic             any_o,
    output logic             last_o,       // the next pop is the last
    output logic [WIDTH-1:0] pixel_o
);
  // Pixels lie at 1 to count, modulo the size, and are always read from the top down.
  (* no_rw_check *) logic [WIDTH-1:0] memory[0:(2<<BITS)-1];
  logic [11:0] count0_q, count1_q;

  // Samples to pass over before the next pixel, and pixels still to come.
  logic [11:0] skip_q, wanted_q;
  logic [3:0] stride_q;
  logic [BITS-1:0] rising_q;
  logic due_q, last_wanted_q;

  always_ff @(posedge clk_i) begin
    if (sample_i && filling_o && due_q) memory[{fill_bank_i, REVERSED ? rising_q : wanted_q[BITS-1:0]}] <= sample_data_i;
  end

  always_ff @(posedge clk_i) begin
    if (fill_i) begin
      if (fill_bank_i) count1_q <= count_i;
      else count0_q <= count_i;
      {skip_q, due_q} <= {first_i, first_i == 0};
      {wanted_q, filling_o, last_wanted_q} <= {count_i, count_i != 0, count_i == 1};
      stride_q <= stride_i;
      rising_q <= 1;
    end else if (sample_i && filling_o) begin
      if (due_q) begin
        {skip_q, due_q} <= {8'd0, stride_q - 1'b1, stride_q[3:1] == 0};
        {wanted_q, filling_o, last_wanted_q} <= {wanted_q - 1'b1, !last_wanted_q, wanted_q == 2};
        rising_q <= rising_q + 1'b1;
      end else begin
        {skip_q, due_q} <= {skip_q - 1'b1, skip_q == 1};
      end
    end
    if (rst_i) filling_o <= 1'b0;
  end

  logic [11:0] unread_q;

  always_ff @(posedge clk_i) begin
    if (pop_i) pixel_o <= memory[{drain_bank_i, unread_q[BITS-1:0]}];
  end

  always_ff @(posedge clk_i) begin : drain
    logic [11:0] count;
    if (drain_i) begin
      count = drain_bank_i ? count1_q : count0_q;
      {unread_q, any_o, last_o} <= {count, count != 0, count == 1};
    end else if (pop_i) begin
      {unread_q, any_o, last_o} <= {unread_q - 1'b1, !last_o, unread_q == 2};
    end
    if (rst_i) any_o <= 1'b0;
  end
endmodule

`default_nettype wire
