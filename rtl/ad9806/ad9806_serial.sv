// The AD9806's serial port: turns frames into writes, and answers reads.
`timescale 1ps / 1ps
`default_nettype none

module ad9806_serial (
    input  wire        sl_i,
    input  wire        sck_i,
    input  wire        sdata_i,
    output logic       sdata_o = 1'b0,
    output wire        sdata_oe_o,
    output wire  [2:0] address_o,      // valid from the fourth clock
    input  wire  [9:0] word_i,         // what that address holds
    input  wire        short_write_i,  // eight data bits are enough for that address
    output wire        write_o,        // load data_o when SL rises
    output wire  [9:0] data_o
);
  localparam logic [3:0] HEADER_BITS = 4, SHORT_BITS = 12, FRAME_BITS = 14;

  wire [13:0] bits;
  wire [ 3:0] count;

  serial_shifter #(
      .WIDTH(14),
      .IGNORE_EXTRA(1)
  ) shifter (
      .select_n_i(sl_i),
      .clock_i(sck_i),
      .data_i(sdata_i),
      .bits_o(bits),
      .count_o(count)
  );

  // Bits enter at the top, so the header is higher up in a short frame, and the data is the top of the word.
  wire [3:0] missing = FRAME_BITS - count;
  wire read = bits[missing];

  assign address_o = 3'(bits[13:1] >> missing);
  assign data_o = bits[13:4] & (10'h3ff << missing);
  assign write_o = count >= (short_write_i ? SHORT_BITS : FRAME_BITS) && !read;

  // They differ from the first bit of an answer until SL rises.
  logic answering_q = 1'b0, answered_q = 1'b0;

  always_ff @(negedge sck_i) begin
    if (!sl_i && count >= HEADER_BITS && read) begin
      answering_q <= !answered_q;
      sdata_o <= count == FRAME_BITS ? word_i[9] : word_i[count-HEADER_BITS];
    end
  end

  always_ff @(posedge sl_i) answered_q <= answering_q;

  assign sdata_oe_o = answering_q != answered_q;
endmodule

`default_nettype wire
