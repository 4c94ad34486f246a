// Makes MCLK, VSMP, CLMP and the sensor's clocks for one page. See docs/reference/scanner-board.md.
`timescale 1ps / 1ps
`default_nettype none

module scanner_timing #(
    parameter integer BLACK_PIXELS = 18
) (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         start_i,
    input  wire  [ 3:0] divide_i,
    input  wire  [ 1:0] cdsref_i,
    input  wire  [11:0] width_i,
    input  wire  [15:0] height_i,
    output wire         busy_o,
    output logic        wanted_o,  // with VSMP: this pixel is part of the picture
    output logic        mclk_o,
    output logic        vsmp_o,
    output logic        clmp_o,
    output logic        sh_o,
    output logic        rs_o,
    output logic        phi_o,
    output logic        step_o
);
  // A line, in pixel periods: 4 of SH, one of rest, the black pixels, and then the picture.
  localparam logic [11:0] SH_SLOTS = 4, FIRST_BLACK = 5, FIRST_CLAMP = 7;
  localparam logic [11:0] FIRST_ACTIVE = FIRST_BLACK + 12'(BLACK_PIXELS), LAST_CLAMP = FIRST_ACTIVE - 12'd5;
  // After the last line, VSMP alone goes on: for the longest latency, and then for the last pixel's bytes.
  localparam logic [11:0] LAST_TAIL_SLOT = 13;

  logic running_q, in_tail_q;
  // The MCLK falls that a page still waits for. With two, VSMP is low for 3 MCLK between pages even in divide-by-2.
  logic [1:0] waiting_q;
  // Half cycles of MCLK since the signal sample that ended the last pixel. The outputs show it one clock later.
  logic [3:0] half_q;
  logic [11:0] slot_q, last_slot_q;
  // This line included.
  logic [15:0] lines_left_q;

  wire [3:0] last_half = divide_i + divide_i - 4'd1;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {waiting_q, running_q} <= '0;
    end else if (!running_q) begin
      // The page begins as MCLK falls, so that half 0 comes out with a rise.
      waiting_q <= waiting_q != 0 ? waiting_q - {1'b0, mclk_o} : {start_i, 1'b0};
      running_q <= waiting_q == 1 && mclk_o;
      {half_q, slot_q, in_tail_q} <= '0;
      last_slot_q <= FIRST_ACTIVE - 1'b1 + width_i;
      lines_left_q <= height_i;
    end else if (half_q != last_half) begin
      half_q <= half_q + 1'b1;
    end else if (slot_q != last_slot_q) begin
      half_q <= '0;
      slot_q <= slot_q + 1'b1;
    end else begin
      {half_q, slot_q} <= '0;
      lines_left_q <= lines_left_q - 1'b1;
      if (in_tail_q) running_q <= 1'b0;
      else if (lines_left_q == 1) {in_tail_q, last_slot_q} <= {1'b1, LAST_TAIL_SLOT};
    end
  end

  wire in_line = running_q && !in_tail_q;
  // From one MCLK fall to the next, around the rise before the signal sample.
  wire sampling = running_q && (half_q == last_half - 4'd2 || half_q == last_half - 4'd1);

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {wanted_o, mclk_o, vsmp_o, clmp_o, sh_o, rs_o, phi_o, step_o} <= '0;
    end else begin
      mclk_o   <= !mclk_o;
      vsmp_o   <= sampling;
      clmp_o   <= sampling && in_line && slot_q >= FIRST_CLAMP && slot_q <= LAST_CLAMP;
      wanted_o <= sampling && slot_q >= FIRST_ACTIVE;
      sh_o     <= in_line && slot_q < SH_SLOTS;
      step_o   <= in_line && slot_q == SH_SLOTS;
      rs_o     <= in_line && half_q == 0;
      // The charge arrives half an MCLK after the reference sample.
      phi_o    <= in_line && slot_q >= FIRST_BLACK && half_q >= {1'b0, cdsref_i, 1'b1} + 4'd2;
    end
  end

  assign busy_o = waiting_q != 0 || running_q;
endmodule

`default_nettype wire
