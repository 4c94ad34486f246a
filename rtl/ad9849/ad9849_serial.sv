// The serial port: single and continuous writes, double-wide registers, and readback.
`ifndef CCDBENCH_AD9849_SERIAL
`define CCDBENCH_AD9849_SERIAL
`timescale 1ps / 1ps
`default_nettype none

module ad9849_serial #(
    parameter  integer ADDRESS_BITS = 8,
    localparam integer IMAGE_BITS   = 6 * ad9849_regs::WORDS
) (
    input  wire                  sl_i,
    input  wire                  sck_i,
    input  wire                  sdi_i,
    input  wire                  readback_i,
    output wire                  sdi_o,
    output wire                  sdi_oe_o,
    // verilator tracing_off
    output wire [IMAGE_BITS-1:0] written_o,         // every register as last written, in force or not
    // verilator tracing_on
    output wire [          15:0] fieldval_writes_o  // a count, since writing the same value acts too
);
  localparam integer LAST_COUNT = ADDRESS_BITS + 5, COUNT_BITS = $clog2(LAST_COUNT + 1);
  // verilator tracing_off
  localparam logic [IMAGE_BITS-1:0] MASK = ad9849_regs::MASK;
  // verilator tracing_on

  wire [6:0] bits;
  wire [COUNT_BITS-1:0] count;

  serial_shifter #(
      .WIDTH(7),
      .LAST_COUNT(LAST_COUNT),
      .NEXT_COUNT(ADDRESS_BITS)
  ) shifter (
      .select_n_i(sl_i),
      .clock_i(sck_i),
      .data_i(sdi_i),
      .bits_o(bits),
      .count_o(count)
  );

  logic [7:0] address_q = '0;
  logic reading_q = 1'b0;
  // sent_q has every word as it was sent. The lower word of a double-wide register waits there for the upper one.
  // verilator tracing_off
  logic [IMAGE_BITS-1:0] sent_q = ad9849_regs::RESET, written_q = ad9849_regs::RESET;
  // verilator tracing_on
  logic [15:0] fieldval_writes_q = '0;

  wire in_table = address_q < 8'(ad9849_regs::WORDS);
  wire [10:0] at = 11'd6 * 11'(address_q);
  wire [5:0] word = {sdi_i, bits[6:2]};

  always_ff @(posedge sck_i) begin
    if (!sl_i && count == 7) begin
      address_q <= {sdi_i, bits};
      reading_q <= readback_i && {sdi_i, bits} != 8'(ad9849_regs::READBACK_ADDR);
    end
    if (!sl_i && count == COUNT_BITS'(LAST_COUNT)) begin
      address_q <= address_q + 1'b1;
      if (!reading_q && in_table) begin
        sent_q[at+:6] <= word;
        if (!ad9849_tables::is_lower_word(address_q)) written_q[at+:6] <= word & MASK[at+:6];
        if (ad9849_tables::is_lower_word(address_q - 1'b1)) written_q[at-6+:6] <= sent_q[at-6+:6];
        if (address_q == 8'(ad9849_regs::FIELDVAL_ADDR)) fieldval_writes_q <= fieldval_writes_q + 1'b1;
      end
    end
  end

  // SDI is driven while the two flags differ: from the first bit of a read until SL rises.
  logic bit_q = 1'b0, driven_q = 1'b0, released_q = 1'b0;

  always_ff @(negedge sck_i) begin
    if (!sl_i && reading_q && count >= COUNT_BITS'(ADDRESS_BITS)) begin
      bit_q <= in_table && written_q[at+11'(count)-11'(ADDRESS_BITS)];
      driven_q <= !released_q;
    end
  end

  always_ff @(posedge sl_i) released_q <= driven_q;

  assign sdi_o = bit_q;
  assign sdi_oe_o = driven_q != released_q;
  assign written_o = written_q;
  assign fieldval_writes_o = fieldval_writes_q;
endmodule

`default_nettype wire
`endif
