// The memory of patterns, sequences and fields, and the copies of them that are in force.
// A load moves each field that a parameter places to its default place, so no other module needs the parameters.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_memory #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer PATTERN_XV_STRIDE = 2,
    parameter integer PATTERN_TOG3_WORD = 'h1,
    parameter integer SEQ_VREP_MODE_LSB = 14,
    parameter integer SEQ_HBLK_MODE_LSB = 24,
    parameter integer SEQ_GROUP_C_WORD = 'hf,
    parameter integer SEQ_GROUP_D_WORD = 'h11,
    parameter integer SEQ_HBLK_ODD_WORD = 'h19,
    parameter integer SEQ_HBLK_EVEN_WORD = 'h1c,
    parameter integer FIELD_SCP4_WORD = 'h5,
    parameter integer FIELD_SCP6_WORD = 'h6,
    parameter integer FIELD_SCP8_WORD = 'h7,
    parameter integer FIELD_SGMASK_WORD = 'h9,
    parameter integer FIELD_SWEEP0_LSB = 20,
    parameter integer FIELD_SWEEP3_LSB = 14
) (
    input  wire                        sck_i,
    input  wire                        write_i,
    input  wire [                11:0] address_i,
    input  wire [                27:0] word_i,
    input  wire                        cli_i,
    input  wire                        tick_i,
    input  wire [                 4:0] vpatnum_i,
    input  wire [                 4:0] seqnum_i,
    input  wire                        field_starts_i,
    input  wire [                 4:0] next_field_i,
    input  wire                        sequence_starts_i,
    input  wire [                 4:0] next_sequence_i,
    input  wire                        sync_starts_i,
    output wire [   ad9920a_words::FIELD_BITS-1:0] field_o,
    output wire [                 4:0] sequence_number_o,
    output wire [ad9920a_words::SEQUENCE_BITS-1:0] sequence_o,
    output wire [ad9920a_words::PATTERNS_BITS-1:0] patterns_o,
    output wire [                23:0] sync_levels_o       // VPOL of sequence 0 as SYNC began
);
  localparam integer BASE = 'h400, PATTERN_WORDS = 48;

  // From BASE on. A layout can run past the last address, so there are further words that stay 0.
  logic [27:0] words_q[0:4095];

`ifndef SYNTHESIS
  initial for (integer word = 0; word < 4096; word++) words_q[word] = '0;
`endif

  always @(posedge sck_i) if (write_i && address_i >= 12'(BASE)) words_q[address_i-12'(BASE)] <= word_i;

  function automatic integer sequence_at(input logic [4:0] number);
    sequence_at = PATTERN_WORDS * 32'(vpatnum_i) + ad9920a_sequence_regs::WORDS * 32'(number);
  endfunction

  // Where a word of the default layout is to be found.
  function automatic integer moved(input integer word, input integer home, input integer count, input integer to);
    moved = word >= home && word < home + count ? to - home : 0;
  endfunction

  function automatic integer sequence_word(input integer word);
    sequence_word = word + moved(word, ad9920a_sequence_regs::VSTARTC_ADDR, 2, SEQ_GROUP_C_WORD)
        + moved(word, ad9920a_sequence_regs::VSTARTD_ADDR, 2, SEQ_GROUP_D_WORD)
        + moved(word, ad9920a_sequence_regs::HBLKTOGO1_ADDR, 3, SEQ_HBLK_ODD_WORD)
        + moved(word, ad9920a_sequence_regs::HBLKTOGE1_ADDR, 3, SEQ_HBLK_EVEN_WORD);
  endfunction

  function automatic integer field_word(input integer word);
    field_word = word + moved(word, ad9920a_field_regs::SCP4_ADDR, 1, FIELD_SCP4_WORD)
        + moved(word, ad9920a_field_regs::SCP6_ADDR, 1, FIELD_SCP6_WORD)
        + moved(word, ad9920a_field_regs::SGMASK_ADDR, 1, FIELD_SGMASK_WORD);
  endfunction

  logic [ad9920a_words::FIELD_BITS-1:0] field_q = '0;
  logic [ad9920a_words::SEQUENCE_BITS-1:0] sequence_q = '0;
  logic [ad9920a_words::PATTERNS_BITS-1:0] patterns_q = '0;
  logic [4:0] sequence_number_q = '0;
  logic [23:0] sync_levels_q = '0;

  always @(posedge cli_i) begin : loads
    integer at, pattern_at;
    logic [4:0] number;
    if (tick_i && sequence_starts_i) begin
      number = next_sequence_i;
      if (field_starts_i) begin
        at = sequence_at(seqnum_i) + ad9920a_field_regs::WORDS * 32'(next_field_i);
        number = words_q[at+ad9920a_field_regs::SEQ0_ADDR][4:0];
        for (integer word = 0; word < ad9920a_field_regs::WORDS; word++)
          field_q[28*word+:28] <= words_q[at+field_word(word)];
        field_q[ad9920a_field_regs::SCP8_AT+:13] <= words_q[at+FIELD_SCP8_WORD][12:0];
        field_q[ad9920a_field_regs::MULT_SWEEP0_AT+:6] <=
            words_q[at+ad9920a_field_regs::MULT_SWEEP0_ADDR][FIELD_SWEEP0_LSB+:6];
        field_q[ad9920a_field_regs::MULT_SWEEP3_AT+:12] <=
            words_q[at+ad9920a_field_regs::MULT_SWEEP3_ADDR][FIELD_SWEEP3_LSB+:12];
      end
      sequence_number_q <= number;
      at = sequence_at(number);
      for (integer word = 0; word < ad9920a_sequence_regs::WORDS; word++)
        sequence_q[28*word+:28] <= words_q[at+sequence_word(word)];
      sequence_q[ad9920a_sequence_regs::VREP_MODE_AT+:2] <=
          words_q[at+ad9920a_sequence_regs::VREP_MODE_ADDR][SEQ_VREP_MODE_LSB+:2];
      sequence_q[ad9920a_sequence_regs::HBLK_MODE_AT] <=
          words_q[at+ad9920a_sequence_regs::HBLK_MODE_ADDR][SEQ_HBLK_MODE_LSB+:1];
      for (integer signal = 0; signal < 4 * 24; signal++) begin
        number = 5'(words_q[at+ad9920a_sequence_regs::VPATSELA_ADDR] >> 5 * (signal / 24));
        pattern_at = PATTERN_WORDS * 32'(number) + PATTERN_XV_STRIDE * (signal % 24);
        patterns_q[52*signal+:52] <= {words_q[pattern_at+PATTERN_TOG3_WORD][25:0], words_q[pattern_at][25:0]};
      end
    end
    if (tick_i && sync_starts_i) sync_levels_q <= words_q[sequence_at(5'd0)+ad9920a_sequence_regs::VPOL_ADDR][23:0];
  end

  assign field_o = field_q;
  assign sequence_number_o = sequence_number_q;
  assign sequence_o = sequence_q;
  assign patterns_o = patterns_q;
  assign sync_levels_o = sync_levels_q;
endmodule

`default_nettype wire
