// Chooses the steps of a frame.
// The choice of the next step is made in the first clock of the present one, from flags that were worked out in the
// step before. That keeps every path short, and leaves a simulator nothing to do in between.
`timescale 1ps / 1ps
`default_nettype none

module glue_sequencer (
    input  wire                             clk_i,
    input  wire                             rst_i,
    // verilator lint_off UNUSEDSIGNAL
    input  wire  [glue_regs::WORDS*16-1:0] settings_i,
    // verilator lint_on UNUSEDSIGNAL
    input  wire                             advance_i,    // the last clock of a step
    input  wire                             entered_i,    // the first clock of a step
    output logic [  glue_steps::COUNT-1:0] step_o,
    output wire                             last_step_o   // the next step is the rest
);
  localparam logic [glue_steps::COUNT-1:0] ONE = 1;

  wire        head_shutter = settings_i[glue_regs::HEAD_SHUTTER_AT];
  wire        line_shutter = settings_i[glue_regs::LINE_SHUTTER_AT];
  wire [11:0] shutter_line = settings_i[glue_regs::SHUTTER_LINE_AT+:12];
  wire [11:0] empty_lines = settings_i[glue_regs::EMPTY_LINES_AT+:12];
  wire [11:0] dump_before = settings_i[glue_regs::DUMP_BEFORE_AT+:12];
  wire [11:0] lines = settings_i[glue_regs::LINES_AT+:12];
  wire [11:0] dump_after = settings_i[glue_regs::DUMP_AFTER_AT+:12];
  wire [ 5:0] v_bin = settings_i[glue_regs::V_BIN_AT+:6];

  logic [glue_steps::COUNT-1:0] next_q;
  assign last_step_o = next_q[glue_steps::REST];

  // Which part of the readout is going on, or comes after this porch.
  logic in_empty_q, in_top_q, in_lines_q, in_bottom_q;
  // The number, from 1, of the shift that is going on or comes next.
  logic [11:0] shift_q;
  // Lines of this part whose H delay is over.
  logic [11:0] line_q;

  logic has_empty_q, has_top_q, has_bottom_q;
  logic last_bin_q, last_top_q, last_bottom_q, last_empty_q, last_line_q, shutter_line_q;

  always_ff @(posedge clk_i) begin
    if (entered_i) begin
      has_empty_q    <= empty_lines != 0;
      has_top_q      <= dump_before != 0;
      has_bottom_q   <= dump_after != 0;
      last_bin_q     <= shift_q[5:0] == v_bin || v_bin == 0;
      last_top_q     <= shift_q == dump_before;
      last_bottom_q  <= shift_q == dump_after;
      last_empty_q   <= line_q == empty_lines;
      last_line_q    <= line_q == lines || lines == 0;
      shutter_line_q <= line_q == shutter_line && line_shutter;
    end
  end

  always_ff @(posedge clk_i) begin : choose
    logic between, dumps, last_dump, shutters;
    if (rst_i) begin
      next_q <= ONE << glue_steps::GAP;
    end else if (entered_i) begin
      between = step_o[glue_steps::RECOVERY] || step_o[glue_steps::PORCH];
      dumps = (in_top_q && has_top_q) || (in_bottom_q && has_bottom_q);
      last_dump = in_top_q ? last_top_q : last_bottom_q;
      shutters = in_lines_q && shutter_line_q;

      next_q[glue_steps::GAP] <= step_o[glue_steps::REST];
      next_q[glue_steps::HEAD_SHUTTER] <= step_o[glue_steps::GAP] && head_shutter;
      next_q[glue_steps::EXPOSURE] <= (step_o[glue_steps::GAP] && !head_shutter) || step_o[glue_steps::HEAD_SHUTTER];
      next_q[glue_steps::PEDESTAL] <= step_o[glue_steps::EXPOSURE];
      next_q[glue_steps::THIRD] <= step_o[glue_steps::PEDESTAL];
      next_q[glue_steps::THIRD_DELAY] <= step_o[glue_steps::THIRD];
      next_q[glue_steps::RECOVERY] <= step_o[glue_steps::THIRD_DELAY];

      next_q[glue_steps::DUMP_LEAD] <= between && dumps;
      next_q[glue_steps::DUMP_SHIFT] <= step_o[glue_steps::DUMP_LEAD] || step_o[glue_steps::DUMP_PAUSE];
      next_q[glue_steps::DUMP_PAUSE] <= step_o[glue_steps::DUMP_SHIFT] && !last_dump;
      next_q[glue_steps::DUMP_HOLD] <= step_o[glue_steps::DUMP_SHIFT] && last_dump;
      next_q[glue_steps::DUMP_END] <= step_o[glue_steps::DUMP_HOLD];

      next_q[glue_steps::SHIFT] <= (between && (in_lines_q || (in_top_q && !has_top_q)))
          || (step_o[glue_steps::DUMP_END] && in_top_q) || step_o[glue_steps::PAUSE];
      next_q[glue_steps::PAUSE] <= step_o[glue_steps::SHIFT] && !last_bin_q;
      next_q[glue_steps::H_DELAY] <= (step_o[glue_steps::SHIFT] && last_bin_q) || (between && in_empty_q);
      next_q[glue_steps::LINE_SHUTTER] <= step_o[glue_steps::H_DELAY] && shutters;
      next_q[glue_steps::SETTLING] <= step_o[glue_steps::LINE_SHUTTER];
      next_q[glue_steps::RUN] <= (step_o[glue_steps::H_DELAY] && !shutters) || step_o[glue_steps::SETTLING];
      next_q[glue_steps::PORCH] <= step_o[glue_steps::RUN];

      next_q[glue_steps::REST] <= in_bottom_q && ((between && !has_bottom_q) || step_o[glue_steps::DUMP_END]);
    end
  end

  always_ff @(posedge clk_i) begin : count
    logic leaves_empty, leaves_lines;
    if (advance_i) begin
      leaves_empty = step_o[glue_steps::RUN] && in_empty_q && last_empty_q;
      leaves_lines = step_o[glue_steps::RUN] && in_lines_q && last_line_q;
      if (step_o[glue_steps::THIRD_DELAY]) begin
        {in_empty_q, in_top_q, in_lines_q, in_bottom_q} <= {has_empty_q, !has_empty_q, 2'b00};
      end else begin
        in_empty_q  <= in_empty_q && !leaves_empty;
        in_top_q    <= leaves_empty || (in_top_q && !step_o[glue_steps::SHIFT]);
        in_lines_q  <= step_o[glue_steps::SHIFT] || (in_lines_q && !leaves_lines);
        in_bottom_q <= in_bottom_q || leaves_lines;
      end

      if (step_o[glue_steps::SHIFT] || step_o[glue_steps::DUMP_SHIFT]) shift_q <= shift_q + 1'b1;
      else if (!step_o[glue_steps::PAUSE] && !step_o[glue_steps::DUMP_PAUSE]) shift_q <= 1;

      if (step_o[glue_steps::THIRD_DELAY] || leaves_empty) line_q <= 0;
      else if (step_o[glue_steps::H_DELAY]) line_q <= line_q + 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) step_o <= ONE << glue_steps::REST;
    else if (advance_i) step_o <= next_q;
  end
endmodule

`default_nettype wire
