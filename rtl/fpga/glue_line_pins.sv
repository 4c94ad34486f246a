// The pins that follow the steps of a frame, and the clamp pulses.
`timescale 1ps / 1ps
`default_nettype none

module glue_line_pins (
    input  wire                             clk_i,
    input  wire                             rst_i,
    // verilator lint_off UNUSEDSIGNAL
    input  wire  [glue_regs::WORDS*16-1:0] settings_i,
    input  wire  [  glue_steps::COUNT-1:0] step_i,
    // verilator lint_on UNUSEDSIGNAL
    input  wire                             tick_i,     // the last clock of a pixel
    input  wire                             entered_i,  // the first clock of a step
    output logic                            v1_o,
    output logic                            v2_o,
    output logic                            v2_high_o,
    output logic                            fd_o,
    output logic                            sub_o,
    output logic                            hd_o,
    output logic                            vd_o,
    output logic                            hblk_o,
    output logic                            pblk_o,
    output logic                            clpob_o,
    output logic                            clpdm_o,
    output logic                            busy_o
);
  // The second clock of a step, when the V edges that lag move.
  logic lag_q;

  always_ff @(posedge clk_i) begin : follow_steps
    logic shifts, transfers;
    lag_q <= entered_i && !rst_i;
    if (rst_i) begin
      {v1_o, hd_o, vd_o} <= '1;
      {v2_o, v2_high_o, fd_o, sub_o, hblk_o, pblk_o, busy_o} <= '0;
    end else if (entered_i || lag_q) begin
      shifts = step_i[glue_steps::SHIFT] || step_i[glue_steps::DUMP_SHIFT];
      transfers = |step_i[glue_steps::THIRD_DELAY:glue_steps::PEDESTAL];
      // V1 is still low in the first clock after its pulse, and that holds V2 up for one more.
      v1_o <= entered_i || !(shifts || step_i[glue_steps::THIRD]);
      v2_o <= shifts || transfers || !v1_o;
      v2_high_o <= step_i[glue_steps::THIRD] || (v2_high_o && entered_i);
      fd_o <= |step_i[glue_steps::DUMP_HOLD:glue_steps::DUMP_LEAD];
      sub_o <= step_i[glue_steps::HEAD_SHUTTER] || step_i[glue_steps::LINE_SHUTTER];
      hd_o <= !(step_i[glue_steps::GAP] || |step_i[glue_steps::H_DELAY:glue_steps::SHIFT]);
      vd_o <= !(|step_i[glue_steps::THIRD:glue_steps::GAP]);
      hblk_o <= step_i[glue_steps::RUN];
      pblk_o <= step_i[glue_steps::RUN] || step_i[glue_steps::PORCH];
      busy_o <= !step_i[glue_steps::REST];
    end
  end

  // The number, within the run, of the next pixel. Outside a run it is 0, in case one starts.
  logic [11:0] coming_q;
  logic [3:0] marks_q;

  always_ff @(posedge clk_i) begin
    if (rst_i || !step_i[glue_steps::RUN]) begin
      {clpob_o, clpdm_o} <= '1;
    end else begin
      clpob_o <= marks_q[1] || (clpob_o && !marks_q[0]);
      clpdm_o <= marks_q[3] || (clpdm_o && !marks_q[2]);
    end
    if (tick_i) begin
      marks_q <= {
        coming_q == settings_i[glue_regs::CLPDM_END_AT+:12],
        coming_q == settings_i[glue_regs::CLPDM_START_AT+:12],
        coming_q == settings_i[glue_regs::CLPOB_END_AT+:12],
        coming_q == settings_i[glue_regs::CLPOB_START_AT+:12]
      };
    end
  end

  logic first_clock_q;

  always_ff @(posedge clk_i) begin
    first_clock_q <= tick_i;
    if (first_clock_q) coming_q <= step_i[glue_steps::RUN] ? coming_q + 1'b1 : 12'd0;
  end
endmodule

`default_nettype wire
