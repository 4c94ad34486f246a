// A second glue for the board kai2020-ad9849, which shares nothing with the reference: two counters, and the AD9849 in
// internal mode. It reads both outputs at 30 MHz, with an exposure of 60 us. Each value of `bug` plants one mistake.
`timescale 1ps / 1ps
`default_nettype none

// verilator lint_off DECLFILENAME
module kai2020_ad9849_glue (
    input  wire         clk,
    input  wire         rst,
    // verilator lint_off UNUSEDSIGNAL
    input  wire         trigger,
    output wire  [ 9:0] table_address,
    input  wire  [51:0] table_entry,
    // verilator lint_on UNUSEDSIGNAL
    output logic        v1, v2, v2_high, sub, cli, hd, vd,
    output wire         fd, hblk, pblk, clpob, clpdm,
    output logic        sl, sck, sdi,
    input  wire  [11:0] d_left, d_right,
    output logic        tvalid, tuser, tlast,
    output logic [11:0] tdata,
    input  wire         tready
);
  localparam int COLUMNS = `CCDBENCH_COLUMNS, ROWS = `CCDBENCH_ROWS, HALF = COLUMNS / 2;
  // The chip's pixel counter is this far behind `x`.
  localparam int CHIP_DELAY = 5;
  localparam int WORDS = 29;

  string bug = "none";
  int h_start, clpob_start, latency, first_line;
  logic [5:0] shp_edge, shd_edge, gain_low;
  logic h_swapped, msb_first, mirrors, transfers;

  initial begin
    if ($value$plusargs("bug=%s", bug)) ;
    h_start = bug == "short-thd" ? 80 : 98;
    h_swapped = bug == "swapped-h";
    {shp_edge, shd_edge} = bug == "swapped-shp-shd" ? {6'h3a, 6'h1a} : {6'h1a, 6'h3a};
    clpob_start = bug == "clamp-on-lit" ? 24 : bug == "clamp-on-leak" ? 11 : 10;
    latency = bug == "latency" ? 9 : 10;
    msb_first = bug == "msb-first";
    mirrors = bug != "unmirrored";
    transfers = bug != "no-transfer";
    first_line = bug == "first-row" ? 6 : 7;
    gain_low = bug == "gain" ? 6'h00 : 6'h2b;
  end

  assign {table_address, fd, hblk, pblk, clpob, clpdm} = 15'b01111;

  // The lower or upper word of a toggle position, given in H clocks from the first of the line.
  function automatic logic [5:0] toggle(input int clock, input logic upper);
    toggle = 6'((h_start - CHIP_DELAY + clock) >> (upper ? 6 : 0));
  endfunction

  // {address, value}
  function automatic logic [13:0] word(input int index);
    case (index)
      0, 1: word = {8'h26, 6'(index)};  // reset the timing core
      2: word = {8'h19, 6'd1};  // hold updates back
      3: word = {8'h00, 6'h10};
      4: word = {8'h01, 6'h00};
      5: word = {8'h02, gain_low};
      6: word = {8'h03, 6'h03};
      7: word = {8'hf0, shp_edge};
      8: word = {8'hf1, shd_edge};
      9: word = {8'he5, 6'(h_swapped)};
      10: word = {8'ha4, 6'd0};  // HBLK
      11: word = {8'ha7, 6'(!h_swapped)};
      12, 13: word = {8'(index - 12 + 'ha8), 6'd0};
      14, 15: word = {8'(index - 14 + 'haa), toggle(0, index[0])};
      16, 17: word = {8'(index - 16 + 'h67), toggle(5, index[0])};  // CLPDM
      18, 19: word = {8'(index - 18 + 'h69), toggle(9, index[0])};
      20, 21: word = {8'(index - 20 + 'h87), toggle(clpob_start, index[0])};  // CLPOB
      22, 23: word = {8'(index - 22 + 'h89), toggle(clpob_start + 9, index[0])};
      24: word = {8'h84, 6'd0};
      25: word = {8'h64, 6'd0};
      26: word = {8'ha3, 6'd0};
      27: word = {8'h16, 6'd1};  // outputs on
      default: word = {8'h19, 6'd0};
    endcase
  endfunction

  // Eight clocks to a bit, and sixteen bit times to a word, of which the first and the last are idle.
  int count;
  wire configured = count == WORDS * 128;

  always @(posedge clk) begin : configure
    logic [13:0] sent;
    int place;
    if (rst) begin
      count <= 0;
      {sl, sck, sdi} <= 3'b100;
    end else if (!configured) begin
      sent = word(count / 128);
      place = int'(count[6:3]) - 1;
      count <= count + 1;
      sl <= place < 0 || place > 13;
      sck <= place >= 0 && place <= 13 && count[2] != count[1];
      if (place >= 0 && place < 8) sdi <= sent[msb_first ? 13 - place : 6 + place];
      else if (place >= 8 && place <= 13) sdi <= sent[msb_first ? 13 - place : place - 8];
    end
  end

  // Line 0 holds the shutter pulse and the photodiode transfer, and each other line one row.
  int x, y;

  always @(posedge clk) begin : clocks
    cli <= !rst && !cli;
    if (rst || !configured) begin
      x <= 0;
      y <= 0;
      {v1, v2, v2_high, sub, hd, vd} <= 6'b100011;
    end else if (cli) begin
      hd <= x >= 4;
      vd <= y != 0 || x >= 4;
      sub <= y == 0 && x >= 8 && x < 108;
      v2 <= y == 0 ? x >= 978 && x < 2388 : x >= 8 && x < 53;
      v1 <= !(y == 0 ? x >= 1638 && x < 1908 : x >= 8 && x < 53);
      v2_high <= transfers && y == 0 && x >= 1638 && x < 1908;
      x <= x + 1;
      if (x == (y == 0 ? 2450 : h_start + 24 + HALF + 12)) begin
        x <= 0;
        y <= y == ROWS + 14 ? 0 : y + 1;
      end
    end
  end

  logic [11:0] lines[0:1][0:COLUMNS-1];
  int sent_x;
  logic bank, opens;

  always @(posedge clk) begin : capture
    int column;
    // `x` has already moved on from the pixel that the pins show.
    column = x - 1 - h_start - latency - 24;
    if (!tvalid || tready) begin
      tvalid <= sent_x < COLUMNS;
      if (sent_x < COLUMNS) begin
        {tdata, tuser, tlast} <= {lines[bank][sent_x], opens && sent_x == 0, sent_x == COLUMNS - 1};
        sent_x <= sent_x + 1;
      end
    end
    if (!cli && y >= first_line && y < first_line + ROWS && column >= 0 && column < HALF) begin
      lines[y[0]][column] <= d_left;
      lines[y[0]][mirrors ? COLUMNS - 1 - column : HALF + column] <= d_right;
      if (column == HALF - 1) begin
        sent_x <= 0;
        {bank, opens} <= {y[0], y == first_line};
      end
    end
    if (rst) begin
      tvalid <= 1'b0;
      sent_x <= COLUMNS;
    end
  end
endmodule

`default_nettype wire
