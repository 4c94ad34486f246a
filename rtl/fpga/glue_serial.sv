// Three-wire serial master for words of up to 40 bits, in either bit order. See docs/reference/glue.md.
`timescale 1ps / 1ps
`default_nettype none

module glue_serial #(
    parameter integer QUARTER = 4  // clocks in a quarter of an SCK period
) (
    input  wire         clk,
    input  wire         rst,
    input  wire         valid,
    output logic        ready,
    input  wire  [39:0] word,
    input  wire  [ 5:0] length,
    input  wire         msb_first,
    input  wire         keep,
    input  wire         turn,
    output logic [15:0] received,
    output logic        sl,
    output logic        sck,
    output logic        sdo,
    output logic        sdo_enable,
    input  wire         sdi
);
  localparam integer CLOCK_BITS = $clog2(QUARTER + 1);

  if (QUARTER < 1) begin : bad_parameter
    QUARTER_must_be_at_least_1 stop ();
  end

  // Clocks left in the quarter, this one included; and, one-hot, the quarter that ends with this clock, if any.
  logic [CLOCK_BITS-1:0] clocks_left_q;
  logic [3:0] quarter_q, ends_q;

  always_ff @(posedge clk) begin
    if (ready) begin
      clocks_left_q <= QUARTER[CLOCK_BITS-1:0];
      quarter_q     <= QUARTER == 1 ? 4'b0010 : 4'b0001;
      ends_q        <= QUARTER == 1 ? 4'b0001 : 4'b0000;
    end else begin
      clocks_left_q <= |ends_q ? QUARTER[CLOCK_BITS-1:0] : clocks_left_q - 1'b1;
      if (QUARTER == 1 || {1'b0, clocks_left_q} == 2) {ends_q, quarter_q} <= {quarter_q, quarter_q[2:0], quarter_q[3]};
      else ends_q <= '0;
    end
  end

  logic [63:0] word_q;
  logic msb_first_q, keep_q, turn_q;
  logic [5:0] bits_left_q;
  // Which bit is on the line. It moves on mid-cell, and the next bit is fetched in two stages by the cell's end.
  logic [5:0] index_q;
  logic [7:0] byte_q;
  logic in_bit_q, closing_q, more_q;

  always_ff @(posedge clk) begin
    if (rst) begin
      {ready, sl, sdo_enable} <= '1;
      {sck, sdo, received} <= '0;
    end else if (ready) begin
      if (valid) begin
        {ready, sl, received, in_bit_q, closing_q} <= '0;
        {word_q, msb_first_q, keep_q, turn_q} <= {24'd0, word, msb_first, keep, turn};
        bits_left_q <= length;
        index_q <= msb_first ? length : '1;
      end
    end else begin
      more_q <= bits_left_q != 0;
      byte_q <= word_q[index_q[5:3]*8+:8];
      if (ends_q[0] && in_bit_q) begin
        sck <= 1'b1;
        for (int place = 0; place < 16; place++) if (index_q == place[5:0]) received[place] <= sdi;
      end
      if (ends_q[1]) index_q <= msb_first_q ? index_q - 1'b1 : index_q + 1'b1;
      if (ends_q[2]) begin
        sck <= 1'b0;
        if (in_bit_q && !more_q && turn_q) sdo_enable <= 1'b0;
      end
      if (ends_q[3]) begin
        {in_bit_q, closing_q} <= {more_q, !more_q};
        if (more_q) {sdo, bits_left_q} <= {byte_q[index_q[2:0]], bits_left_q - 1'b1};
        else if (!keep_q) sl <= 1'b1;
        if (closing_q) ready <= 1'b1;
        if (closing_q && !keep_q) sdo_enable <= 1'b1;
      end
    end
  end
endmodule

`default_nettype wire
