// Counts the pixels of a step, and says when it ends.
`timescale 1ps / 1ps
`default_nettype none

module glue_step_timer (
    input  wire                             clk_i,
    input  wire                             rst_i,
    // verilator lint_off UNUSEDSIGNAL
    input  wire  [glue_regs::WORDS*16-1:0] settings_i,
    // verilator lint_on UNUSEDSIGNAL
    input  wire  [  glue_steps::COUNT-1:0] step_i,
    input  wire                             before_tick_i,  // the last clock but one of a pixel
    input  wire                             tick_i,         // the last clock of a pixel
    input  wire                             start_i,        // this resting pixel is the last
    output logic                            advance_o,      // the last clock of a step
    output logic                            entered_o       // the first clock of a step
);
  function automatic logic [11:0] when(input logic chosen, input logic [11:0] pixels);
    when = chosen ? pixels : 12'd0;
  endfunction

  logic [31:0] length_q;

  always_ff @(posedge clk_i) begin : look_up
    logic v_pulse, fd_delay, shutter_pulse;
    if (entered_o) begin
      v_pulse = step_i[glue_steps::RECOVERY] || step_i[glue_steps::SHIFT] || step_i[glue_steps::PAUSE]
          || step_i[glue_steps::DUMP_SHIFT] || step_i[glue_steps::DUMP_PAUSE];
      fd_delay = step_i[glue_steps::DUMP_LEAD] || step_i[glue_steps::DUMP_END];
      shutter_pulse = step_i[glue_steps::HEAD_SHUTTER] || step_i[glue_steps::LINE_SHUTTER];
      length_q <= (step_i[glue_steps::GAP] ? settings_i[glue_regs::GAP_AT+:32] : 32'd0)
          | (step_i[glue_steps::EXPOSURE] ? settings_i[glue_regs::EXPOSURE_AT+:32] : 32'd0)
          | {20'd0, when(v_pulse, settings_i[glue_regs::V_PULSE_AT+:12])
                  | when(fd_delay, settings_i[glue_regs::FD_DELAY_AT+:12])
                  | when(shutter_pulse, settings_i[glue_regs::SHUTTER_PULSE_AT+:12])
                  | when(step_i[glue_steps::PEDESTAL], settings_i[glue_regs::PEDESTAL_AT+:12])
                  | when(step_i[glue_steps::THIRD], settings_i[glue_regs::THIRD_AT+:12])
                  | when(step_i[glue_steps::THIRD_DELAY], settings_i[glue_regs::THIRD_DELAY_AT+:12])
                  | when(step_i[glue_steps::DUMP_HOLD], settings_i[glue_regs::FD_HOLD_AT+:12])
                  | when(step_i[glue_steps::H_DELAY], settings_i[glue_regs::H_DELAY_AT+:12])
                  | when(step_i[glue_steps::SETTLING], settings_i[glue_regs::SHUTTER_DELAY_AT+:12])
                  | when(step_i[glue_steps::RUN], settings_i[glue_regs::LINE_PIXELS_AT+:12])
                  | when(step_i[glue_steps::PORCH], settings_i[glue_regs::PORCH_AT+:12])};
    end
  end

  // How long the step is if the next pixel is its last. Looking one pixel ahead is why no step is shorter than two.
  logic [31:0] pixels_q;
  logic reached_q, too_short_q;

  always_ff @(posedge clk_i) begin
    if (tick_i) begin
      pixels_q    <= advance_o ? 32'd2 : pixels_q + 1'b1;
      reached_q   <= !advance_o && pixels_q == length_q;
      too_short_q <= !advance_o && length_q[31:1] == 0;
    end
    entered_o <= !rst_i && advance_o;
    advance_o <= !rst_i && before_tick_i && (step_i[glue_steps::REST] ? start_i : reached_q || too_short_q);
  end
endmodule

`default_nettype wire
