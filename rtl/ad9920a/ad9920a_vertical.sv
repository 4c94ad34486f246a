// XV1 to XV24: the four groups of the sequence in force, and the sensor gates.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_vertical (
    input  wire                        cli_i,
    input  wire                        tick_i,
    input  wire                        first_of_line_i,
    input  wire                        first_of_sequence_i,
    input  wire [                 1:0] mult_sweep_i,
    input  wire [                13:0] pixel_i,
    input  wire [                12:0] line_i,
    input  wire [ad9920a_words::SEQUENCE_BITS-1:0] sequence_i,
    input  wire [ad9920a_words::PATTERNS_BITS-1:0] patterns_i,
    input  wire [                23:0] gates_i,              // the signals that are sensor gates
    input  wire [                23:0] open_gates_i,         // those of them that may pulse in this line
    output wire [                23:0] xv_o
);
  wire unused = &sequence_i;

  // Sweep and multiplier regions run on across lines.
  wire begins = first_of_sequence_i || first_of_line_i && mult_sweep_i == 0;
  wire [23:0] start_levels = sequence_i[ad9920a_sequence_regs::VPOL_AT+:24];
  wire [47:0] groups = {sequence_i[ad9920a_sequence_regs::GROUPSEL_1_AT+:24],
      sequence_i[ad9920a_sequence_regs::GROUPSEL_0_AT+:24]};

  // The repeat counts alternate over VREP_MODE + 1 lines.
  logic [51:0] repeats;

  always @* begin : alternation
    logic [1:0] mode, turn;
    logic odd;
    {mode, turn, odd, repeats} = '0;
    if (begins) begin
      mode = sequence_i[ad9920a_sequence_regs::VREP_MODE_AT+:2];
      turn = mode == 2 ? 2'(line_i % 13'd3) : line_i[1:0] & mode;
      odd = mode == 2 ? turn != 0 : turn[0];
      repeats[12:0] = sequence_i[ad9920a_sequence_regs::VREPA_1_AT+ad9920a_words::half(32'(turn))+:13];
      for (integer group = 1; group < 4; group++) begin
        repeats[13*group+:13] = odd ? sequence_i[ad9920a_sequence_regs::VREPB_ODD_AT+56*(group-1)+:13]
                                    : sequence_i[ad9920a_sequence_regs::VREPB_EVEN_AT+56*(group-1)+:13];
      end
    end
  end

  wire [51:0] starts, firing;

  for (genvar group = 0; group < 4; group++) begin : timing
    localparam integer START_AT = group == 0 ? ad9920a_sequence_regs::VSTARTA_AT
                                             : ad9920a_sequence_regs::VSTARTB_AT + 56 * (group - 1);

    assign starts[13*group+:13] = sequence_i[START_AT+:13];

    ad9920a_v_group counter (
        .cli_i, .tick_i, .begin_i(begins), .multiplier_i(mult_sweep_i[1]),
        .start_i(sequence_i[START_AT+:13]),
        .length_i(sequence_i[START_AT+13+:13]),
        .has_last_length_i(sequence_i[ad9920a_sequence_regs::LASTREPLEN_EN_AT+group]),
        .last_length_i(sequence_i[ad9920a_sequence_regs::LASTREPLEN_A_AT+28*(group/2)+13*(group%2)+:13]),
        .repeats_i(repeats[13*group+:13]),
        .toggle_o(firing[13*group+:13])
    );
  end

  function automatic logic fires(input logic [51:0] toggles, input logic [12:0] toggle);
    fires = toggle != 0 && ^{toggles[51:39] == toggle, toggles[38:26] == toggle, toggles[25:13] == toggle,
                             toggles[12:0] == toggle};
  endfunction

  function automatic logic passed(input logic [12:0] toggle, input logic [12:0] start, input logic [13:0] pixel);
    passed = toggle != 0 && toggle != '1 && pixel >= 14'(start) + 14'(toggle);
  endfunction

  logic [23:0] levels_q = '0, levels_d, gate_pulses;
  wire concatenated = sequence_i[ad9920a_sequence_regs::CONCAT_GRP_AT+:4] == 1;

  // Entry 24 x group + signal has the toggles of that signal in that group's pattern.
  always @* begin : toggling
    logic [51:0] toggles;
    logic [25:0] pair;
    logic [12:0] start;
    logic member;
    {toggles, pair, start, member, gate_pulses} = '0;
    levels_d = begins ? start_levels : levels_q;
    if (firing != 0 || open_gates_i != 0) begin
      for (integer entry = 0; entry < 4 * 24; entry++) begin
        member = groups[2*(entry%24)+:2] == 2'(entry / 24);
        if (member || concatenated) begin
          toggles = patterns_i[52*entry+:52];
          if (fires(toggles, firing[(concatenated ? 0 : 13*(entry/24))+:13])) levels_d[entry%24] = !levels_d[entry%24];
          pair = sequence_i[ad9920a_sequence_regs::VSGPATSEL_AT+entry%24] ? toggles[51:26] : toggles[25:0];
          start = starts[13*(entry/24)+:13];
          if (member) gate_pulses[entry%24] = passed(pair[12:0], start, pixel_i) ^ passed(pair[25:13], start, pixel_i);
        end
      end
    end
  end

  always_ff @(posedge cli_i) if (tick_i) levels_q <= levels_d;

  assign xv_o = levels_d & ~gates_i | (start_levels ^ gate_pulses & open_gates_i) & gates_i;
endmodule

`default_nettype wire
