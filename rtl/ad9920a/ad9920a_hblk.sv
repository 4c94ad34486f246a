// Horizontal blanking in modes 0 and 1, and the slow clocks of HCLK_WIDTH.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_hblk #(
    parameter integer COUNT_BITS = 4
) (
    input  wire                        cli_i,
    input  wire                        tick_i,
    input  wire                        first_of_line_i,
    input  wire [                13:0] pixel_i,
    input  wire                        odd_line_i,
    input  wire [                 3:0] width_i,
    input  wire [ad9920a_words::SEQUENCE_BITS-1:0] sequence_i,
    output wire                        hblk_o,
    // For H1, H2, HL and H3P1, from bit 0.
    output wire [                 3:0] held_o,
    output wire [                 3:0] levels_o
);
  wire unused = &sequence_i;

  wire [13:0] start = 14'(sequence_i[ad9920a_sequence_regs::HBLKSTART_AT+:13]);
  wire in_interval = pixel_i >= start && pixel_i < 14'(sequence_i[ad9920a_sequence_regs::HBLKEND_AT+:13]);
  wire [12:0] length = sequence_i[ad9920a_sequence_regs::HBLKLEN_AT+:13];
  wire [12:0] repeats = length == 0 ? '0 : 13'(sequence_i[ad9920a_sequence_regs::HBLKREP_AT+:8]);

  // The present pixel's repeat, and its offset in it. They mean nothing outside the interval.
  logic [12:0] repeat_q = '0, offset_q = '0;
  wire wraps = offset_q + 1'b1 == length;
  wire [12:0] repeat_d = pixel_i == start ? '0 : repeat_q + 13'(wraps);
  wire [12:0] offset_d = pixel_i == start || wraps ? '0 : offset_q + 1'b1;

  // Bit 0 is for H1, HL and H3P1, and bit 1 for H2. They differ only in mode 1.
  logic [1:0] blanked;

  always @* begin : modes
    logic [12:0] toggle, area, counts, burst_start;
    logic [13:0] burst_length;
    logic odd, any;
    {toggle, area, counts, burst_start, burst_length, odd, any} = '0;
    blanked = {2{in_interval}};
    if (!sequence_i[ad9920a_sequence_regs::HBLK_MODE_AT]) begin
      for (integer index = 0; index < 6; index++) begin
        toggle = odd_line_i ? sequence_i[ad9920a_sequence_regs::HBLKTOGO1_AT+ad9920a_words::half(index)+:13]
                            : sequence_i[ad9920a_sequence_regs::HBLKTOGE1_AT+ad9920a_words::half(index)+:13];
        odd = odd ^ ad9920a_words::reached(toggle, repeats == 0 ? pixel_i : 14'(offset_d));
        any = any || toggle != '0 && toggle != '1;
      end
      if (repeats == 0 && any) blanked = {2{odd}};
      else if (repeat_d < repeats && odd) blanked = '0;
    end else if (repeat_d < repeats && repeat_d < 6) begin
      area = odd_line_i ? 13'(sequence_i[ad9920a_sequence_regs::HBLKALT_PAT1_AT+3*repeat_d+:3]) : repeat_d;
      for (integer side = 0; side < 2; side++) begin
        counts = side == 0 ? sequence_i[ad9920a_sequence_regs::HBLKTOGE1_AT+ad9920a_words::half(32'(area))+:13]
                           : sequence_i[ad9920a_sequence_regs::HBLKTOGO1_AT+ad9920a_words::half(32'(area))+:13];
        for (integer burst = 0; burst < 3; burst++) begin
          burst_start = sequence_i[ad9920a_sequence_regs::HBLKSTARTA_AT+ad9920a_words::half(burst)+:13];
          burst_length = 14'(counts[COUNT_BITS*burst+:COUNT_BITS]) * (width_i == 0 ? 14'd1 : 14'({width_i, 1'b0}));
          if (area < 6 && offset_d >= burst_start && 14'(offset_d) < 14'(burst_start) + burst_length)
            blanked[side] = 1'b0;
        end
      end
    end
  end

  wire [1:0] slow = in_interval && width_i != 0 ? ~blanked : '0;
  wire [1:0] inverted;

  for (genvar side = 0; side < 2; side++) begin : sides
    // The slow pixels directly before this one, modulo the slow clock's period.
    logic [4:0] phase_q = '0;
    wire [4:0] phase = first_of_line_i ? '0 : phase_q;

    always_ff @(posedge cli_i) if (tick_i) phase_q <= slow[side] && phase + 1'b1 < {width_i, 1'b0} ? phase + 1'b1 : '0;

    assign inverted[side] = slow[side] && phase < 5'(width_i);
  end

  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      repeat_q <= repeat_d;
      offset_q <= offset_d;
    end
  end

  wire [1:0] held = blanked | slow;

  assign hblk_o = blanked[0];
  assign held_o = {held[0], held[0], held};
  assign levels_o = sequence_i[ad9920a_sequence_regs::HBLKMASK_AT+:4] ^ {inverted[0], inverted[0], inverted};
endmodule

`default_nettype wire
