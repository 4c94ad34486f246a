// The field counters and their commands, and SUBCK in its three forms.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_shutter (
    input  wire                    cli_i,
    input  wire                    tick_i,
    input  wire                    first_of_line_i,
    input  wire                    first_of_field_i,
    input  wire                    first_of_run_i,
    input  wire                    gate_line_i,
    input  wire                    command_i,
    input  wire [            13:0] pixel_i,
    input  wire [ad9920a_words::REGS_BITS-1:0] regs_i,
    output wire [            13:0] primary_o,
    output wire [            13:0] secondary_o,
    output wire [             7:0] triggered_o,       // the GP signals triggered by hand for this field
    output wire                    gates_masked_o,
    output logic                   xsubck_o
);
  // A command that has come into force waits here for a field to start.
  logic waiting_q = 1'b0;
  logic [7:0] triggered_q = '0;
  wire command = command_i || waiting_q;

  assign triggered_o = !first_of_field_i ? triggered_q : command ? regs_i[ad9920a_regs::MANUAL_TRIG_AT+:8] : '0;

  wire exposing, secondary_exposing;
  wire unused = &{regs_i, secondary_exposing};
  wire [13:0] gateless_fields = 14'(regs_i[ad9920a_regs::SGMASK_NUM_AT+:13]);
  wire [2:0] second_action = regs_i[ad9920a_regs::SECOND_ACTION_AT+:3];

  ad9920a_field_counter primary (
      .cli_i, .tick_i, .first_of_field_i, .first_of_run_i, .command_i(command),
      .action_i(regs_i[ad9920a_regs::PRIMARY_ACTION_AT+:3]),
      .max_i(regs_i[ad9920a_regs::PRIMARY_MAX_AT+:13]),
      .delay_i(regs_i[ad9920a_regs::PRIMARY_DELAY_AT+:13]),
      .skip_i(regs_i[ad9920a_regs::PRIMARY_SKIP_AT]),
      .first_read_i(gateless_fields + 1'b1),
      .count_o(primary_o), .exposing_o(exposing)
  );

  // It has no manual exposure and no manual read.
  ad9920a_field_counter secondary (
      .cli_i, .tick_i, .first_of_field_i, .first_of_run_i, .command_i(command),
      .action_i(second_action == 5 || second_action == 6 ? 3'd0 : second_action),
      .max_i(13'(regs_i[ad9920a_regs::SECOND_MAX_AT+:12])),
      .delay_i(regs_i[ad9920a_regs::SECOND_DELAY_AT+:13]),
      .skip_i(regs_i[ad9920a_regs::SECOND_SKIP_AT]),
      .first_read_i(14'd0),
      .count_o(secondary_o), .exposing_o(secondary_exposing)
  );

  wire spared = primary_o == 1 && regs_i[ad9920a_regs::SUBCKMASK_SKIP1_AT];
  wire subck_masked = primary_o != 0
      && (exposing || primary_o <= 14'(regs_i[ad9920a_regs::SUBCKMASK_NUM_AT+:13]) && !spared);

  assign gates_masked_o = primary_o != 0 && (exposing || primary_o <= gateless_fields);

  // Lines since the one after the last sensor-gate line. It holds at 8191, where no pulse can be.
  logic [12:0] since_gate_q = '1;
  logic gate_line_q = 1'b0;
  wire [12:0] since_gate_d = !first_of_line_i ? since_gate_q
      : first_of_run_i ? '1 : gate_line_q ? '0 : since_gate_q + 13'(since_gate_q != '1);

  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      waiting_q <= command && !first_of_field_i;
      triggered_q <= triggered_o;
      since_gate_q <= since_gate_d;
      gate_line_q <= gate_line_i;
    end
  end

  // Between two toggles, either of which may be unused.
  function automatic logic pulse(input logic [27:0] toggles, input logic [13:0] pixel);
    pulse = (toggles[13:0] != '1 && pixel >= toggles[13:0]) ^ (toggles[27:14] != '1 && pixel >= toggles[27:14]);
  endfunction

  wire [12:0] pulses = regs_i[ad9920a_regs::SUBCKNUM_AT+:13];

  always @* begin
    xsubck_o = regs_i[ad9920a_regs::SUBCK_POL_AT];
    if (since_gate_d < pulses && since_gate_d >= regs_i[ad9920a_regs::SUBCKSUPPRESS_AT+:13] && !gate_line_i
        && !subck_masked) begin
      xsubck_o = xsubck_o ^ pulse(regs_i[ad9920a_regs::SUBCK_TOG1_AT+:28], pixel_i);
      if (since_gate_d == pulses - 1'b1)
        xsubck_o = xsubck_o ^ pulse(regs_i[ad9920a_regs::SUBCKHP_TOG1_AT+:28], pixel_i);
    end
  end
endmodule

`default_nettype wire
