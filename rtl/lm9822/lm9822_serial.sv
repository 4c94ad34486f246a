// The serial port and the eleven configuration registers.
`timescale 1ps / 1ps
`default_nettype none

module lm9822_serial (
    input  wire        mclk_i,
    input  wire        sen_i,
    input  wire        sclk_i,
    input  wire        sdi_i,
    output wire        sdo_o,
    output wire [63:0] settings_o  // registers 0 to 7; the test registers act on nothing
);
  localparam integer WORDS = lm9822_regs::WORDS;
  localparam logic [8*WORDS-1:0] MASK = lm9822_regs::MASK;

  wire read;
  wire [3:0] address, unused_rises;
  wire [7:0] data;

  serial_shifter #(
      .WIDTH(13),
      .MSB_FIRST(1),
      .POWER_ON(13'h1fff)
  ) receiver (
      .select_n_i(sen_i),
      .clock_i(sclk_i),
      .data_i(sdi_i),
      .bits_o({read, address, data}),
      .count_o(unused_rises)
  );

  logic [8*WORDS-1:0] words_q = lm9822_regs::RESET;
  logic [7:0] readback_q = '0;
  logic sen_q = 1'b1;

  // MCLK registers SEN (section 8.0), so a frame that it does not see is not executed.
  always_ff @(posedge mclk_i) begin
    sen_q <= sen_i;
    if (sen_i && !sen_q) begin
      readback_q <= '0;
      if (address < 4'(WORDS)) begin
        if (read) readback_q <= words_q[8*address+:8];
        else words_q[8*address+:8] <= data & MASK[8*address+:8];
      end
    end
  end

  assign settings_o = words_q[63:0];

  // The SCLK falls so far in this frame; it stops at 8.
  wire [3:0] falls;
  wire [7:0] unused_bits;

  serial_shifter #(
      .WIDTH(8)
  ) fall_counter (
      .select_n_i(sen_i),
      .clock_i(!sclk_i),
      .data_i(1'b0),
      .bits_o(unused_bits),
      .count_o(falls)
  );

  logic sdo_q = 1'b0;

  always_ff @(negedge sclk_i) if (!sen_i) sdo_q <= !falls[3] && readback_q[~falls[2:0]];

  assign sdo_o = sdo_q;
endmodule

`default_nettype wire
